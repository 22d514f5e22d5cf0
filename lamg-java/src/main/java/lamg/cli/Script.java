package lamg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import lamg.error.InputException;

/**
 * Runs JShell scripts without a terminal, up to their first failure. JShell's own tool would go on,
 * and end with status 0. The code runs in this JVM, so {@code System.exit} sets the status too.
 */
final class Script {
  /** Commands that only serve someone at a terminal. */
  private static final String DISPLAY = "/(set|list|vars|methods|types|imports|history|help)";

  private final JShell shell;
  private final Console console;
  private Integer status;

  private Script(JShell shell, Console console) {
    this.shell = shell;
    this.console = console;
  }

  /** Runs the imports and then each file, of which "-" is standard input. Returns the status. */
  static int run(String imports, List<String> files, Console console) {
    try (JShell shell = JShell.builder().executionEngine(new ThisThread(), Map.of()).build()) {
      shell.addToClasspath(Installation.classpath());
      var script = new Script(shell, console);
      script.open("DEFAULT");
      script.evaluate("the imports", imports);
      files.forEach(script::open);
      return script.status == null ? 0 : script.status;
    }
  }

  private void open(String file) {
    if (status != null) {
      return;
    }
    try {
      if (file.equals("-")) {
        evaluate("standard input", new String(System.in.readAllBytes(), UTF_8));
      } else {
        evaluate(file, new String(Files.readAllBytes(path(file)), UTF_8));
      }
    } catch (IOException fault) {
      throw new InputException(file + " cannot be read. Check the path.");
    }
  }

  private static Path path(String file) {
    return file.matches("DEFAULT|PRINTING")
        ? Path.of(URI.create("jrt:/jdk.jshell/jdk/jshell/tool/resources/" + file + ".jsh"))
        : Path.of(file);
  }

  private void evaluate(String name, String text) {
    List<String> lines = text.replaceFirst("^\uFEFF", "").lines().toList();
    String pending = "";
    String place = name;
    for (int at = 0; at < lines.size() && status == null; at++) {
      String line = lines.get(at);
      place = pending.isEmpty() ? name + ", line " + (at + 1) : place;
      if (pending.isEmpty() && line.strip().matches("/[a-z].*")) {
        command(place, line.strip().split("\\s+", 2));
      } else {
        pending = evaluateComplete(place, pending + line + "\n");
      }
    }
    if (status == null && !pending.isEmpty()) {
      throw new Failure(place + ": the script ends within this statement. Complete it.");
    }
  }

  private void command(String place, String[] words) {
    String argument = words.length > 1 ? words[1] : "";
    if (words[0].matches("/ex(it?)?")) {
      String value = argument.isEmpty() ? "0" : execute(place, "(int) (" + argument + ")");
      status = Integer.valueOf(value);
    } else if (words[0].equals("/open")) {
      open(argument);
    } else if (words[0].matches(DISPLAY)) {
      console.report(
          "lamg: warning: " + place + ": " + words[0] + " is for a terminal, and is skipped.");
    } else {
      throw new Failure(place + ": a piped script has no command " + words[0] + ". Remove it.");
    }
  }

  /** Runs the statements that are complete, and returns the rest. */
  private String evaluateComplete(String place, String source) {
    String rest = source;
    while (!rest.isBlank()) {
      CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
      if (next.completeness() == Completeness.EMPTY) {
        break;
      }
      if (!next.completeness().isComplete()) {
        return rest;
      }
      execute(place, next.source());
      rest = next.remaining();
    }
    return "";
  }

  /** Returns the statement's value as text, if it has one. */
  private String execute(String place, String source) {
    String value = null;
    for (SnippetEvent event : shell.eval(source)) {
      if (event.exception() instanceof EvalException thrown) {
        String detail = thrown.getMessage() == null ? "" : ": " + thrown.getMessage();
        throw new Failure(place + ": " + thrown.getExceptionClassName() + detail);
      }
      if (event.exception() instanceof UnresolvedReferenceException call) {
        throw new Failure(place + ": " + unusable(call.getSnippet()));
      }
      if (event.causeSnippet() == null) {
        if (event.status() == Snippet.Status.REJECTED) {
          throw new Failure(place + ": " + errors(event.snippet()));
        }
        value = event.value();
      }
    }
    return value;
  }

  private String unusable(DeclarationSnippet declaration) {
    List<String> missing = shell.unresolvedDependencies(declaration).toList();
    return declaration.name()
        + " cannot be used: "
        + (missing.isEmpty()
            ? errors(declaration)
            : "it needs " + String.join(", ", missing) + ".");
  }

  private String errors(Snippet snippet) {
    return String.join(
        "; ",
        shell
            .diagnostics(snippet)
            .filter(Diag::isError)
            .map(error -> error.getMessage(Locale.ROOT).strip().replaceAll("\\s++", " "))
            .toList());
  }

  private static final class ThisThread implements ExecutionControlProvider {
    @Override
    public String name() {
      return "lamg";
    }

    @Override
    public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
      return new DirectExecutionControl();
    }
  }
}
