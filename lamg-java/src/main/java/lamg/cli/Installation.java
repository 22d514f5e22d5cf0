package lamg.cli;

import java.io.File;
import java.lang.module.ModuleFinder;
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

  /** Whether this Java has all that lamg can use, switched on or not. */
  static boolean isJdk() {
    return Stream.of("jdk.jshell", "jdk.incubator.vector")
        .allMatch(module -> ModuleFinder.ofSystem().find(module).isPresent());
  }

  /** Advice for this system. {@code _java.py} gives the same where there is no Java at all. */
  static String howToGetAJdk() {
    String system = System.getProperty("os.name");
    String command =
        system.startsWith("Mac")
            ? "brew install --cask temurin"
            : system.startsWith("Windows")
                ? "winget install EclipseAdoptium.Temurin.21.JDK"
                : "sudo apt install openjdk-17-jdk, or from Debian 13 on openjdk-21-jdk";
    return "Install a JDK (%s; conda install -c conda-forge openjdk), and %s."
        .formatted(command, launchedByPython() ? "set LAMG_JAVA to its java" : "run its java");
  }

  /** How to give Java an option, for the way in which this command was started. */
  static String howToPass(String option) {
    return launchedByPython() ? "LAMG_JAVA_OPTS=" + option : "java " + option + " -jar";
  }

  private static boolean launchedByPython() {
    return System.getProperty("lamg.launcher") != null;
  }

  static boolean hasJShell() {
    return ModuleLayer.boot().findModule("jdk.jshell").isPresent();
  }
}
