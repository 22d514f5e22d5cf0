package lamg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;

/**
 * Standard output for results, and standard error for reports. If that is a terminal, its last line
 * shows what long work is doing, and is wiped when the work ends.
 */
final class Console implements AutoCloseable {
  /** Work that ends sooner shows no progress, which would only flicker. */
  private static final long QUIET_MILLIS = 500;

  private static final long REDRAW_MILLIS = 100;

  /** A line that wraps cannot be wiped, and few terminals are narrower. */
  private static final int WIDTH = 79;

  private final OutputStream out;
  private final PrintStream err;
  private final Timer timer;
  private long stageBegan = System.nanoTime();
  private String activity = "";
  private int drawn;

  Console(OutputStream out, OutputStream err, boolean terminal) {
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    timer = terminal ? new Timer("lamg progress", true) : null;
    if (terminal) {
      var redraw =
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          };
      timer.schedule(redraw, QUIET_MILLIS, REDRAW_MILLIS);
    }
  }

  static Console system() {
    return new Console(
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        errorIsTerminal());
  }

  /** Java 17 can only ask about input and output together, so Python's command says. */
  @SuppressWarnings("SystemConsoleNull") // Null off a terminal, but for Java 22 to 24.
  private static boolean errorIsTerminal() {
    String told = System.getProperty("lamg.terminal");
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return System.console() != null;
    }
  }

  /** Standard output, which unlike {@code System.out} does not hide a failed write. */
  OutputStream out() {
    return out;
  }

  /** Writes to standard output. */
  synchronized void print(String text) {
    end();
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException("Standard output cannot be written: " + e.getMessage(), e);
    }
  }

  /** Ends the stage with a line on standard error. Names in it cannot steer the terminal. */
  synchronized void report(String line) {
    end();
    err.println(line.replaceAll("[\\p{Cc}&&[^\\t\\n]]", "?"));
  }

  /** Begins a stage of the work, and starts its clock. */
  synchronized void begin(String stage) {
    stageBegan = System.nanoTime();
    activity = stage;
  }

  /** Says how far the stage has come. */
  synchronized void update(String progress) {
    activity = progress;
  }

  /** Shows an iteration's progress. */
  void iteration(int number, double residual) {
    update(String.format(Locale.ROOT, "Iteration %d, residual %.1e", number, residual));
  }

  /** The time since the stage began, as in "1.25 s". */
  synchronized String elapsed() {
    return String.format(Locale.ROOT, "%.2f s", (System.nanoTime() - stageBegan) / 1e9);
  }

  /** Wipes the progress line until another stage begins. */
  synchronized void end() {
    activity = "";
    if (drawn > 0) {
      err.print("\r" + " ".repeat(drawn) + "\r");
      drawn = 0;
    }
  }

  private synchronized void draw() {
    if (!activity.isEmpty()) {
      String line = activity + " (" + elapsed() + ")";
      line = line.substring(0, Math.min(line.length(), WIDTH));
      err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
      drawn = Math.max(drawn, line.length());
    }
  }

  @Override
  public void close() {
    end();
    if (timer != null) {
      timer.cancel();
    }
  }
}
