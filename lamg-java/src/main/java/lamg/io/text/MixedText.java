package lamg.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Text that is UTF-8 where it can be, and otherwise Windows-1252. */
final class MixedText extends Reader {
  /** Western words have few accented letters in a row; other scripts have nothing else. */
  static final int FOREIGN_RUN = 4;

  static final Charset WESTERN = Charset.forName("windows-1252");

  static final String FOREIGN =
      "the text is not UTF-8, and does not look like Windows-1252. Save the file as UTF-8, or"
          + " name its encoding, as in encoding=\"windows-1251\".";

  private static final int BUFFER = 1 << 14;

  private final InputStream in;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);
  private boolean ended;
  private int run;

  MixedText(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining() && !ended) {
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count == 0 && length > 0 ? -1 : count;
  }

  /** No byte makes more than one character, so the characters always fit. */
  private void decode() throws IOException {
    bytes.compact();
    int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(0, count)).flip();
    chars.clear();
    while (true) {
      int before = chars.position();
      CoderResult result = decoder.decode(bytes, chars, ended);
      run = chars.position() > before ? 0 : run;
      if (!result.isError()) {
        break;
      }
      if (++run == FOREIGN_RUN) {
        throw new Unreadable(FOREIGN);
      }
      chars.put(WESTERN.decode(ByteBuffer.wrap(new byte[] {bytes.get()})));
    }
    chars.flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
