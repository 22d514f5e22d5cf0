package lamg.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

/** {@code lamg classpath}. */
@Command(name = "classpath", description = "Print the path of the jar, for java -cp or a notebook.")
final class ClasspathCommand implements Runnable {
  @ParentCommand private Main main;

  @Override
  public void run() {
    main.console.print(Installation.classpath() + "\n");
  }
}
