package lamg.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lamg.error.InputException;
import lamg.io.Graph;
import lamg.solver.Options;
import lamg.solver.Solver;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** A subcommand that reads a graph and sets up a solver on it. */
abstract class GraphCommand implements Runnable {
  /** How the library names a row. The readers, which know the names, put those in quotes. */
  private static final Pattern ROW = Pattern.compile("\\b([Nn]ode|[Rr]ow) (\\d{1,9})\\b");

  @ParentCommand private Main main;

  @Mixin GraphFile file;

  @Option(names = "--threads", paramLabel = "N", description = "By default, one per processor.")
  private Integer threads;

  @Option(names = "--seed", paramLabel = "N", description = "For the set-up's random numbers.")
  private Long seed;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "default, direct (a factor), multigrid (no factor) or paper (as published).")
  private String preset;

  /** Refuses what is wrong with the arguments, before the graph is read. */
  void check() {}

  /** Does the command's work. An {@link InputException} may name nodes by their rows. */
  abstract void run(Graph graph, Console console);

  @Override
  public final void run() {
    check();
    options();
    Graph graph = file.read(main.console);
    try {
      run(graph, main.console);
    } catch (InputException fault) {
      boolean fromReader = fault.getMessage().matches("(?s).*, line \\d+: .*");
      throw fromReader ? fault : new InputException(withNames(fault.getMessage(), graph));
    }
  }

  private static String withNames(String message, Graph graph) {
    return ROW.matcher(message)
        .replaceAll(
            found -> {
              int row = Integer.parseInt(found.group(2));
              String name = row < graph.nodes().size() ? graph.nodes().get(row) : found.group(2);
              String shown = name.matches("\\d+") ? name : '"' + name + '"';
              return Matcher.quoteReplacement(found.group(1) + " " + shown);
            });
  }

  Options options() {
    Options options = Options.defaults();
    options = threads == null ? options : options.withThreads(threads);
    options = seed == null ? options : options.withSeed(seed);
    return preset == null ? options : options.withPreset(preset);
  }

  /** Sets up the solver, and reports the time. */
  final Solver setup(Graph graph) {
    Console console = main.console;
    console.begin("Setting up");
    Solver solver = Solver.setup(graph.matrix(), options());
    console.report("Set up the " + solver.method() + " method in " + console.elapsed());
    return solver;
  }
}
