package lamg.cli;

import java.util.stream.IntStream;
import lamg.graph.Components;
import lamg.io.Graph;
import picocli.CommandLine.Command;

/** {@code lamg info}. The size is printed first, so it shows even if set-up refuses the matrix. */
@Command(
    name = "info",
    description = "Print how a file is read, and its size, components and method.")
final class InfoCommand extends GraphCommand {
  @Override
  void run(Graph graph, Console console) {
    graph.details().forEach((topic, fact) -> console.print("%-12s%s\n".formatted(topic, fact)));
    Components components = graph.matrix().components();
    int largest = IntStream.range(0, components.count()).map(components::size).max().orElse(0);
    console.print(
        """
        kind        %s
        nodes       %s
        edges       %s
        components  %s
        largest     %s nodes
        """
            .formatted(
                graph.kind(),
                graph.matrix().nodes(),
                graph.matrix().edges(),
                components.count(),
                largest));
    console.print("\n" + setup(graph).toString().stripTrailing() + "\n");
  }
}
