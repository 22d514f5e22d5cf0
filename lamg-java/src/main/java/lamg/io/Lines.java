package lamg.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;
import lamg.error.InputException;
import lamg.kernel.Team;

/**
 * The lines of a file, as ranges of one buffer that slides over it. A line ends with LF, CR or
 * both, and in the buffer even the last one does, so no scan needs a bound. Words every error that
 * has a place in the file.
 */
final class Lines implements AutoCloseable {
  /** The longest line, so that a file without line ends cannot fill the memory. */
  static final int MAX_LENGTH = 16 << 20;

  /** The first read, and all that is seen when a format or layout is guessed. */
  private static final int FIRST_READ = 256 << 10;

  /** Later reads: enough to share among threads, and still in cache when they parse it. */
  private static final int FULL_READ = 4 << 20;

  /** Room for a last line end, and for reading eight digits at once just before it. */
  private static final int SLACK = 32;

  private static final int QUOTED_LENGTH = 60;

  private final Path path;
  private final InputStream in;
  private byte[] buffer;
  private int filled;
  private int complete;
  private int position;
  private int start;
  private int end;
  private long number;
  private boolean exhausted;
  private int maxLength = MAX_LENGTH;

  private Lines(Path path, InputStream in, byte[] buffer) {
    this.path = path;
    this.in = in;
    this.buffer = buffer;
  }

  static Lines open(Path path) {
    try {
      return new Lines(path, Input.open(path), new byte[FIRST_READ + SLACK]);
    } catch (FileNotFoundException e) {
      String cause =
          Files.isDirectory(path)
              ? "is a folder, not a file"
              : Files.exists(path) ? "may not be read" : "does not exist";
      throw new InputException(path + " " + cause + ". Check the path.");
    } catch (IOException e) {
      throw new InputException(path + ", line 1: " + describe(e));
    }
  }

  /** The coming lines that are in memory, to be read without moving on here. */
  Lines preview() {
    if (!exhausted && complete - position < FIRST_READ / 2) {
      fill();
    }
    var preview = new Lines(path, InputStream.nullInputStream(), buffer);
    preview.position = position;
    preview.complete = complete;
    preview.number = number;
    preview.exhausted = true;
    return preview;
  }

  /** Moves to the next line, if there is one. */
  boolean next() {
    start = position;
    return extend();
  }

  /** Makes the next line, if there is one, a part of this one. */
  boolean extend() {
    while (position == complete && !exhausted) {
      fill();
    }
    if (position == complete) {
      return false;
    }
    end = endOfLine(buffer, position);
    position = startOfNext(buffer, end);
    number++;
    if (end - start > maxLength) {
      throw tooLong(number);
    }
    return true;
  }

  /** Moves on until {@link #next} would give the line with this number. */
  void skipTo(long line) {
    while (number + 1 < line) {
      if (!next()) {
        return;
      }
    }
  }

  /** Reads on if no whole line is waiting, and says whether one is then. */
  boolean hasMore() {
    start = position;
    while (position == complete && !exhausted) {
      fill();
    }
    return position < complete;
  }

  /** Passes over lines that were read straight from the buffer. */
  void skip(int bytes, int lines) {
    position += bytes;
    number += lines;
  }

  static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  static int endOfLine(byte[] bytes, int from) {
    int at = from;
    while (!isLineEnd(bytes[at])) {
      at++;
    }
    return at;
  }

  static int startOfNext(byte[] bytes, int lineEnd) {
    return lineEnd + (bytes[lineEnd] == '\r' && bytes[lineEnd + 1] == '\n' ? 2 : 1);
  }

  private void fill() {
    Team.checkInterrupt();
    int kept = filled - start;
    if (position == complete && kept > maxLength + 1) {
      throw tooLong(number + 1);
    }
    byte[] old = buffer;
    int capacity = buffer.length - SLACK;
    if (kept > capacity / 2 || (filled > 0 && capacity < FULL_READ)) {
      buffer = new byte[(int) Math.min(4L * capacity, maxLength + (long) FULL_READ) + SLACK];
    }
    System.arraycopy(old, start, buffer, 0, kept);
    position -= start;
    end -= start;
    start = 0;
    filled = kept;
    read();
    if (exhausted && filled > position && !isLineEnd(buffer[filled - 1])) {
      buffer[filled++] = '\n';
    }
    buffer[filled] = 0;
    // A CR at the very end may be half of a CRLF.
    complete = !exhausted && buffer[filled - 1] == '\r' ? filled - 1 : filled;
    while (complete > position && !isLineEnd(buffer[complete - 1])) {
      complete--;
    }
  }

  private void read() {
    try {
      while (!exhausted && filled < buffer.length - SLACK) {
        int count = in.read(buffer, filled, buffer.length - SLACK - filled);
        exhausted = count < 0;
        filled += Math.max(0, count);
      }
    } catch (IOException e) {
      long whole = new String(buffer, position, filled - position, UTF_8).lines().count();
      throw error(number + Math.max(1, whole), describe(e));
    }
  }

  private static String describe(IOException e) {
    if (e instanceof EOFException) {
      return "the gzip stream ends early, so the file is truncated. Copy or download it again.";
    }
    if (e instanceof ZipException) {
      return "the gzip stream is damaged (" + e.getMessage() + "). Copy or download it again.";
    }
    if (e instanceof CharacterCodingException) {
      return "the UTF-16 text is damaged or truncated. Save the file again.";
    }
    return "reading failed (" + e.getMessage() + "). Check the file and its disk.";
  }

  private InputException tooLong(long line) {
    return error(
        line,
        "the line is longer than the limit of %d MiB. Check its line ends and quotes."
            .formatted(maxLength >> 20));
  }

  /** Raises the limit on a line's length. */
  void allow(int length) {
    maxLength = Math.max(maxLength, length);
  }

  Path path() {
    return path;
  }

  /** The buffer. It and every offset into it hold until the next move. */
  byte[] bytes() {
    return buffer;
  }

  /** Where this line begins. */
  int start() {
    return start;
  }

  /** Where this line's line end is. */
  int end() {
    return end;
  }

  /** Where the next line begins. */
  int position() {
    return position;
  }

  /** Where the whole lines in the buffer end. */
  int complete() {
    return complete;
  }

  /** This line's number, from 1. */
  long number() {
    return number;
  }

  /** This line without its margins, for keywords and messages. */
  String text() {
    return new String(buffer, start, end - start, UTF_8).replace('\u00A0', ' ').trim();
  }

  /** An error in this line. */
  InputException error(String message) {
    return error(Math.max(1, number), message);
  }

  InputException error(long line, String message) {
    return new InputException(path + ", line " + line + ": " + message);
  }

  /** Text from the file as a message shows it: short, and without control characters. */
  static String quote(String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return '"' + shown.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cs}]", "?") + '"';
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
