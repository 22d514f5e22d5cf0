package lamg.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.IVersionProvider;

/** What is running: which lamg, from where, on a Java with which modules. */
final class Installation implements IVersionProvider {
  @Override
  public String[] getVersion() {
    return new String[] {"lamg " + version()};
  }

  static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  /** The jar, by an absolute path. */
  static String classpath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(entry -> Path.of(entry).toAbsolutePath().normalize().toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  static boolean hasJShell() {
    return ModuleLayer.boot().findModule("jdk.jshell").isPresent();
  }
}
