package lamg.gateway;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Makes the class-data archive from which later JVMs map their classes, already parsed. A server
 * that found none leaves the job to a process of its own as it exits, so no call waits for it. That
 * process notes which classes a {@link Rehearsal} loads, and has Java archive those.
 *
 * <p>The list of classes is also the lock. The archive gets its name only once it is whole, and a
 * rehearsal has run on it.
 */
public final class ClassArchive {
  /** After a failure, or a maker that was killed, nobody tries again for this long. */
  private static final Duration RETRY = Duration.ofHours(1);

  /** A step takes a second or two. The limit keeps it from outlasting the lock. */
  private static final long STEP_MINUTES = 5;

  private ClassArchive() {}

  /** Has this archive made, unless it exists or another process is making it. */
  static void order(Path archive) {
    Path lock = beside(archive, ".list");
    try {
      if (Files.exists(lock)
          && Files.getLastModifiedTime(lock).toInstant().isBefore(Instant.now().minus(RETRY))) {
        Files.delete(lock);
      }
      if (!Files.exists(archive)) {
        Files.createFile(lock);
        java(archive, ClassArchive.class.getName(), archive.toString());
      }
    } catch (IOException takenOrUnwritable) {
      // An archive only saves time.
    }
  }

  /** Makes the archive whose path is the one argument. The caller has taken the lock. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path archive = Path.of(arguments[0]);
    Path list = beside(archive, ".list");
    Path draft = beside(archive, ".draft");
    // The JVM reads a percent sign in this path as a pattern, so the folder is left out.
    String note = "-XX:DumpLoadedClassList=" + list.getFileName();
    String use = "-XX:SharedArchiveFile=" + draft;
    String rehearsal = Rehearsal.class.getName();
    try {
      if (!succeeds(java(archive, note, rehearsal))) {
        return;
      }
      Files.write(list, Files.readAllLines(list).stream().filter(ClassArchive::sound).toList());
      if (succeeds(java(archive, "-Xshare:dump", "-XX:SharedClassListFile=" + list, use))
          && succeeds(java(archive, "-Xshare:on", use, rehearsal))) {
        flush(draft);
        Files.move(draft, archive, ATOMIC_MOVE);
        Files.delete(list);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Java 17 garbles the method tables of archived classes that were compiled for Java 5. */
  private static boolean sound(String listed) {
    return !listed.contains("org/apache/commons/math3");
  }

  /** Or a power cut could leave the name on half a file. */
  private static void flush(Path file) throws IOException {
    file.toFile().setWritable(true);
    try (var channel = FileChannel.open(file, WRITE)) {
      channel.force(true);
    }
  }

  /** Starts this Java on this jar, as {@code _jvm.py} will, but with none of the user's options. */
  private static Process java(Path archive, String... arguments) throws IOException {
    String jar = System.getProperty("java.class.path");
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-XX:-UseCompressedOops", "-Xbootclasspath/a:" + jar, "-cp", jar));
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
      command.add("--add-modules=jdk.incubator.vector");
    }
    command.addAll(List.of(arguments));
    var builder = new ProcessBuilder(command).directory(archive.getParent().toFile());
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    return builder.redirectOutput(Redirect.DISCARD).redirectErrorStream(true).start();
  }

  private static boolean succeeds(Process step) throws InterruptedException {
    try {
      return step.waitFor(STEP_MINUTES, TimeUnit.MINUTES) && step.exitValue() == 0;
    } finally {
      step.destroyForcibly();
    }
  }

  private static Path beside(Path archive, String suffix) {
    return archive.resolveSibling(archive.getFileName().toString().replace(".jsa", suffix));
  }
}
