package lamg.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;

/** Text in a wide encoding, as UTF-8. */
final class WideText extends InputStream {
  private static final int BUFFER = 1 << 16;

  private final Reader text;
  private final char[] chars = new char[BUFFER + 1];
  private byte[] bytes = {};
  private int position;

  WideText(InputStream in, Charset charset) {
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
