package lamg.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import lamg.error.InputException;

/**
 * Opens a file as bytes in which ASCII stands for itself: gzip is inflated, UTF-16 becomes UTF-8,
 * and a byte-order mark is dropped. All is told from the first bytes, so pipes work too.
 */
final class Input {
  private static final int BUFFER = 1 << 16;

  /** Enough to reach a tar header's mark. */
  private static final int HEAD = 262;

  private static final Map<String, String> PACKED =
      Map.of(
          "PK\3\4.*", "a zip archive (as .xlsx is, and .npz, which only Python's lamg.read takes)",
          "BZh\\d1AY&SY.*", "compressed with bzip2",
          "\\xFD7zXZ.*", "compressed with xz",
          "\\(\\xB5/\\xFD.*", "compressed with zstd",
          ".{257}ustar", "a tar archive");

  private Input() {}

  static InputStream open(Path path) throws IOException {
    InputStream in =
        new BufferedInputStream(new FileInputStream(path.toFile()), BUFFER) {
          // Java 17's gzip stream ends at the first member unless more bytes are promised.
          @Override
          public synchronized int available() {
            return 1;
          }
        };
    try {
      if (head(in).startsWith("\037\213")) {
        in = new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER);
      }
      return text(path, in);
    } catch (IOException | InputException e) {
      in.close();
      throw e;
    }
  }

  private static InputStream text(Path path, InputStream in) throws IOException {
    String head = head(in);
    for (var packed : PACKED.entrySet()) {
      if (head.matches("(?s)" + packed.getKey())) {
        throw new InputException(
            "%s is %s. Unpack it, or save the graph as text, plain or gzipped."
                .formatted(path, packed.getValue()));
      }
    }
    if (head.startsWith("\357\273\277")) {
      in.skipNBytes(3);
    } else if (head.matches("(?s)(\\xFF\\xFE|\\xFE\\xFF).*")) {
      return new Utf8(in, head.startsWith("\0\0", 2) ? Charset.forName("UTF-32") : UTF_16);
    } else if (head.matches("(?s)([^\0]\0){2}.*")) {
      return new Utf8(in, UTF_16LE);
    } else if (head.matches("(?s)(\0[^\0]){2}.*")) {
      return new Utf8(in, UTF_16BE);
    } else if (head.contains("\0\0")) {
      throw new InputException(
          path + " is a binary file. Save the graph as text, such as Matrix Market or CSV.");
    }
    return in;
  }

  private static String head(InputStream in) throws IOException {
    in.mark(HEAD);
    byte[] head = in.readNBytes(HEAD);
    in.reset();
    return new String(head, ISO_8859_1);
  }

  /** Text in a wide encoding, as UTF-8. */
  private static final class Utf8 extends InputStream {
    private final Reader text;
    private final char[] chars = new char[BUFFER + 1];
    private byte[] bytes = {};
    private int position;

    Utf8(InputStream in, Charset charset) {
      text = new InputStreamReader(in, charset.newDecoder());
    }

    @Override
    public int read() throws IOException {
      return refill() ? bytes[position++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!refill()) {
        return -1;
      }
      int count = Math.min(length, bytes.length - position);
      System.arraycopy(bytes, position, into, offset, count);
      position += count;
      return count;
    }

    private boolean refill() throws IOException {
      if (position == bytes.length) {
        int count = Math.max(0, text.read(chars, 0, BUFFER));
        if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
          chars[count++] = (char) text.read();
        }
        bytes = new String(chars, 0, count).getBytes(UTF_8);
        position = 0;
      }
      return bytes.length > 0;
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
