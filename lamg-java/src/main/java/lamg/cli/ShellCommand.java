package lamg.cli;

import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import jdk.jshell.tool.JavaShellToolBuilder;
import lamg.error.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/**
 * {@code lamg shell}. JShell runs in this JVM, so that it alone hears Ctrl-C; the user's code runs
 * in a second one, which gets this one's options. What is piped in goes to {@link Script}.
 */
@Command(name = "shell", description = "Open JShell with lamg imported.")
final class ShellCommand implements Callable<Integer> {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";

  private static final String HINT =
      """
      lamg is imported. Try these; Tab completes, and /exit leaves.
        var solver = Lamg.setup(Lamg.builder(3).edge(0, 1, 1).edge(1, 2, 0.5).build())
        solver.solve(new double[] {1, 0, -1})    // or set up on Lamg.read(path).matrix()
      """;

  private static final String IMPORTS =
      """
      import lamg.Lamg;
      import lamg.centrality.*;
      import lamg.electrical.*;
      import lamg.error.*;
      import lamg.gallery.*;
      import lamg.geometric.*;
      import lamg.graph.*;
      import lamg.io.*;
      import lamg.plot.*;
      import lamg.solver.*;
      import lamg.spectral.*;
      """;

  @ParentCommand private Main main;

  @Parameters(
      paramLabel = "SCRIPT",
      description = "Files to run first; with -, standard input is run, up to its first failure.")
  private List<String> scripts = List.of();

  @Override
  public Integer call() throws Exception {
    if (!Installation.hasJShell()) {
      throw new InputException(
          "JShell is missing: the Java in %s is only a runtime. %s"
              .formatted(System.getProperty("java.home"), Installation.howToGetAJdk()));
    }
    if (scripts.contains("-")) {
      return Script.run(IMPORTS, scripts, main.console);
    }
    Path startup = Files.createTempFile("lamg-", ".jsh");
    startup.toFile().deleteOnExit();
    Files.writeString(startup, IMPORTS);
    var arguments = new ArrayList<String>();
    arguments.addAll(List.of("--class-path", Installation.classpath()));
    arguments.addAll(List.of("--startup", "DEFAULT", "--startup", startup.toString()));
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (option.startsWith("-X") || option.startsWith("-D")) {
        arguments.add("-R" + option);
      }
    }
    if (ModuleFinder.ofSystem().find(VECTOR_MODULE).isPresent()) {
      arguments.add("-R--add-modules=" + VECTOR_MODULE);
    }
    arguments.addAll(scripts);
    HINT.lines().forEach(main.console::report);
    return Tool.start(arguments);
  }

  /** A class of its own, which a Java without JShell never loads. */
  private static final class Tool {
    private static final Logger PREFERENCES_LOG = Logger.getLogger("java.util.prefs");

    private Tool() {}

    static int start(List<String> arguments) throws Exception {
      // Or the first run would announce the folder that it makes for its history.
      PREFERENCES_LOG.setLevel(Level.WARNING);
      return JavaShellToolBuilder.builder().start(arguments.toArray(String[]::new));
    }
  }
}
