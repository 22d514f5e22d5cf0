package lamg.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lamg.error.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a subcommand, and turns whatever goes wrong into a message and an exit status. */
@Command(
    name = "lamg",
    description = "Solves graph Laplacians by Lean Algebraic Multigrid.",
    footer = "%nExit status: 0 done, 1 not converged or out of memory, 2 bad input or usage.",
    mixinStandardHelpOptions = true,
    versionProvider = Installation.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    subcommands = {
      DemoCommand.class,
      InfoCommand.class,
      SolveCommand.class,
      EigenCommand.class,
      ResistanceCommand.class,
      CentralityCommand.class,
      SparsifyCommand.class,
      ShellCommand.class,
      ClasspathCommand.class,
      DoctorCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  /** How often to look whether Python's command, which waits for this one, has been killed. */
  private static final long WATCH_MILLIS = 250;

  /** An option as the library's messages spell it; what is in quotes is the user's own text. */
  private static final Pattern KEYWORD =
      Pattern.compile(
          "(?<= )(format|kind|symmetrize|weight|signed|columns|header|delimiter|decimal|encoding"
              + "|project|tol|maxiter|preset|method|normalized|epsilon|member|label|fill"
              + "|indefinite|solves)"
              + "=(\"[^\"]*\"|\\(\\d, \\d\\)|[\\w+-]+(?:\\.[\\w+-]+)?)|\"[^\"]*\"");

  final Console console;

  private Main(Console console) {
    this.console = console;
  }

  /** Runs the command and exits. */
  public static void main(String[] args) {
    Long launcher = Long.getLong("lamg.launcher");
    if (launcher != null && descendsFrom(launcher)) {
      var watch =
          new TimerTask() {
            @Override
            public void run() {
              if (!descendsFrom(launcher)) {
                System.exit(FAILED);
              }
            }
          };
      new Timer("lamg launcher", true).schedule(watch, WATCH_MILLIS, WATCH_MILLIS);
    }
    System.exit(run(Console.system(), args));
  }

  /** A killed process counts as alive until it is waited for, but loses its children at once. */
  private static boolean descendsFrom(long pid) {
    return Stream.iterate(ProcessHandle.current(), Objects::nonNull, p -> p.parent().orElse(null))
        .anyMatch(process -> process.pid() == pid);
  }

  static int run(Console console, String... args) {
    var help = new StringWriter();
    var command =
        new CommandLine(new Main(console))
            .setExpandAtFiles(false)
            .setTrimQuotes(false)
            .setOut(new PrintWriter(help))
            .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
            .setParameterExceptionHandler((fault, all) -> misuse(console, fault))
            .setExecutionExceptionHandler((fault, line, parsed) -> fail(console, fault));
    try (console) {
      if (args.length == 0) {
        command.getUsageMessage().lines().forEach(console::report);
        return BAD_INPUT;
      }
      int status = command.execute(args);
      console.print(help.toString());
      return status;
    } catch (OutOfMemoryError | UncheckedIOException fault) {
      return fail(console, fault);
    }
  }

  private static int misuse(Console console, ParameterException fault) {
    console.report("lamg: " + fault.getMessage().replaceFirst("^Error: ", ""));
    if (fault instanceof UnmatchedArgumentException typo && !typo.getSuggestions().isEmpty()) {
      console.report("Did you mean " + String.join(" or ", typo.getSuggestions()) + "?");
    }
    console.report("See " + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
    return BAD_INPUT;
  }

  private static int fail(Console console, Throwable fault) {
    if (fault instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      console.report(
          ("lamg: out of memory: Java's heap of %s MB is too small for this. Give it more, as with"
                  + " LAMG_JAVA_OPTS=-Xmx%sm (or java -Xmx%<sm -jar).")
              .formatted(megabytes, 4 * megabytes));
    } else if (isExplained(fault)) {
      console.report("lamg: " + inShellTerms(fault.getMessage()));
    } else {
      var trace = new StringWriter();
      fault.printStackTrace(new PrintWriter(trace));
      console.report("lamg has a defect. Please report it, with this trace:");
      trace.toString().lines().forEach(console::report);
    }
    return fault instanceof InputException ? BAD_INPUT : FAILED;
  }

  /** Whether lamg worded the exception for its user. */
  private static boolean isExplained(Throwable fault) {
    return fault instanceof UncheckedIOException || fault.getClass().getName().startsWith("lamg.");
  }

  /** Respells {@code project=True} as {@code --project}, and so on. */
  static String inShellTerms(String message) {
    String general =
        message
            .replace(", or go on from x0=solution.x", "")
            .replace("laplacian(W, signed=True)", "signed=True");
    return KEYWORD.matcher(general).replaceAll(found -> Matcher.quoteReplacement(flag(found)));
  }

  private static String flag(MatchResult found) {
    String name = found.group(1);
    if (name == null) {
      return found.group();
    }
    String value = found.group(2);
    return switch (value) {
      case "True" -> "--" + name;
      case "False" -> "--no-" + name;
      default ->
          "--"
              + name
              + " "
              + value
                  .replaceAll("^\\((\\d), (\\d)\\)$", "$1 $2")
                  .replaceAll("^\"([\\w-]+)\"$", "$1");
    };
  }
}
