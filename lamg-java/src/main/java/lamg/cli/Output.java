package lamg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.zip.GZIPOutputStream;
import lamg.error.InputException;
import picocli.CommandLine.Option;

/**
 * The option {@code -o}, and the CSV that goes there. A file is written beside its target and
 * renamed once it is on the disk, so the old one survives a failure at any moment.
 */
final class Output {
  private static final int BUFFER = 1 << 16;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the CSV here, not to standard output. Replaced only on success.")
  private Path file;

  /** Refuses, before the work, a file that could not be written or that is one of the inputs. */
  void check(Path... inputs) {
    if (toStandardOutput()) {
      return;
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Name a file after -o.");
    }
    if (!Files.isDirectory(folder)) {
      throw new InputException("The folder " + folder + " does not exist. Make it, or change -o.");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new InputException(file + " may not be written. Change its permissions, or -o.");
    }
    for (Path input : inputs) {
      if (input != null && isSameFile(input)) {
        throw new InputException(file + " is also an input, and would be lost. Change -o.");
      }
    }
  }

  private boolean isSameFile(Path input) {
    try {
      return Files.isRegularFile(file) && Files.isSameFile(file, input);
    } catch (IOException unreadable) {
      return false;
    }
  }

  private boolean toStandardOutput() {
    return file == null || file.toString().equals("-") || file.toString().equals("/dev/stdout");
  }

  /**
   * Writes a header and rows. Pass names through {@link lamg.io.Cells#of}, and numbers through
   * {@link #number}.
   */
  void write(Console console, String header, int rows, IntFunction<String> row) {
    try {
      if (toStandardOutput()) {
        console.end();
        write(console.out(), header, rows, row);
      } else if (Files.exists(file) && !Files.isRegularFile(file)) {
        try (var device = new FileOutputStream(file.toFile())) {
          write(device, header, rows, row);
        }
      } else {
        console.begin("Writing");
        replace(Files.exists(file) ? file.toRealPath() : file, header, rows, row);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          toStandardOutput()
              ? "Standard output cannot be written: " + e.getMessage()
              : "%s cannot be written (%s), and is left as it was. Free some space, or change -o."
                  .formatted(file, e.getMessage()),
          e);
    }
  }

  private void replace(Path target, String header, int rows, IntFunction<String> row)
      throws IOException {
    String name = ".lamg-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
    Path draft = target.resolveSibling(name);
    draft.toFile().deleteOnExit();
    try {
      try (var stream = new FileOutputStream(Files.createFile(draft).toFile())) {
        var old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
          var packed = new GZIPOutputStream(stream, BUFFER);
          write(packed, header, rows, row);
          packed.finish();
        } else {
          write(stream, header, rows, row);
        }
        stream.getFD().sync();
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void write(OutputStream stream, String header, int rows, IntFunction<String> row)
      throws IOException {
    var text = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), BUFFER);
    text.append(header).append('\n');
    for (int at = 0; at < rows; at++) {
      text.append(row.apply(at)).append('\n');
    }
    text.flush();
  }

  /** A number that reads back to the same bits, in any locale. */
  static String number(double value) {
    return Double.isInfinite(value) ? value > 0 ? "inf" : "-inf" : Double.toString(value + 0.0);
  }
}
