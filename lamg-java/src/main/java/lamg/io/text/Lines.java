package lamg.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import lamg.error.InputException;
import lamg.kernel.Team;

/**
 * The lines of a file, as ranges of one buffer that slides over it. A line ends with LF, CR or
 * both, and in the buffer even the last one does, so no scan needs a bound. Words every error that
 * has a place in the file.
 */
public final class Lines {
  /** The longest line, so that a file without line ends cannot fill the memory. */
  public static final int MAX_LENGTH = 16 << 20;

  /** The first read, and all that is seen when a format or layout is guessed. */
  private static final int FIRST_READ = 256 << 10;

  /** Later reads: enough to share among threads, and still in cache when they parse it. */
  private static final int FULL_READ = 4 << 20;

  /** Room for a last line end, and for reading eight digits at once just before it. */
  private static final int SLACK = 32;

  /** The fewest lines that a guess is made on, if they fit a full read. */
  private static final int FEWEST_SEEN = 8;

  /** Enough to pass a licence at the top of an XML file. */
  private static final int HEAD = 16 << 10;

  private static final int QUOTED_LENGTH = 60;

  private final Input input;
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

  private Lines(Input input, InputStream in, byte[] buffer) {
    this.input = input;
    this.in = in;
    this.buffer = buffer;
  }

  public static Lines of(Input input) {
    try {
      return new Lines(input, input.text(), new byte[FIRST_READ + SLACK]);
    } catch (IOException e) {
      throw input.error(e);
    }
  }

  /** The coming lines that are in memory, to be read without moving on here. */
  public Lines preview() {
    if (!exhausted && complete - position < FIRST_READ / 2) {
      fill();
    }
    while (!exhausted && buffer.length < FULL_READ && !holds(FEWEST_SEEN)) {
      fill();
    }
    var preview = new Lines(input, InputStream.nullInputStream(), buffer);
    preview.position = position;
    preview.complete = complete;
    preview.number = number;
    preview.exhausted = true;
    return preview;
  }

  private boolean holds(int lines) {
    int at = position;
    for (int seen = 0; seen < lines && at < complete; seen++) {
      at = startOfNext(buffer, endOfLine(buffer, at));
    }
    return at < complete;
  }

  /** Whether a preview reaches the end of the file. */
  boolean isInMemory() {
    return exhausted;
  }

  /** The first characters, as Latin-1, however long their line is. */
  public String head() {
    if (filled == 0 && !exhausted) {
      fill();
    }
    return new String(buffer, position, Math.min(HEAD, filled - position), ISO_8859_1);
  }

  /** All that is left, for a parser that wants no lines. The encoding may be null. */
  public Reader characters(Charset encoding) {
    var waiting = new ByteArrayInputStream(buffer, position, filled - position);
    var rest = new Metered(in, bytes -> Team.checkInterrupt());
    InputStream bytes = exhausted ? waiting : new SequenceInputStream(waiting, rest);
    return encoding == null || input.isUnicode()
        ? new MixedText(bytes)
        : new InputStreamReader(bytes, encoding);
  }

  /** Moves to the next line, if there is one. */
  public boolean next() {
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
  public void skipTo(long line) {
    while (number + 1 < line) {
      if (!next()) {
        return;
      }
    }
  }

  /** Reads on if no whole line is waiting, and says whether one is then. */
  public boolean hasMore() {
    start = position;
    while (position == complete && !exhausted) {
      fill();
    }
    return position < complete;
  }

  /** Passes over lines that were read straight from the buffer. */
  public void skip(int bytes, int lines) {
    position += bytes;
    number += lines;
  }

  public static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  public static int endOfLine(byte[] bytes, int from) {
    int at = from;
    while (!isLineEnd(bytes[at])) {
      at++;
    }
    return at;
  }

  public static int startOfNext(byte[] bytes, int lineEnd) {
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
      throw error(number + Math.max(1, whole), Unreadable.describe(e));
    }
  }

  private InputException tooLong(long line) {
    return error(
        line,
        "the line is longer than the limit of %d MiB. Check its line ends and quotes."
            .formatted(maxLength >> 20));
  }

  /** Raises the limit on a line's length. */
  public void allow(int length) {
    maxLength = Math.max(maxLength, length);
  }

  public Input input() {
    return input;
  }

  /** The buffer. It and every offset into it hold until the next move. */
  public byte[] bytes() {
    return buffer;
  }

  /** Where this line begins. */
  public int start() {
    return start;
  }

  /** Where this line's line end is. */
  public int end() {
    return end;
  }

  /** Where the next line begins. */
  public int position() {
    return position;
  }

  /** Where the whole lines in the buffer end. */
  public int complete() {
    return complete;
  }

  /** This line's number, from 1. */
  public long number() {
    return number;
  }

  /** This line without its margins, for keywords and messages. */
  public String text() {
    return new String(buffer, start, end - start, UTF_8).replace('\u00A0', ' ').trim();
  }

  /** An error in this line. */
  public InputException error(String message) {
    return error(Math.max(1, number), message);
  }

  public InputException error(long line, String message) {
    return new InputException(input.name() + ", line " + line + ": " + message);
  }

  /** Text from the file as a message shows it: short, and without control characters. */
  public static String quote(String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return '"' + printable(shown) + '"';
  }

  public static String printable(String text) {
    return text.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cs}]", "?");
  }
}
