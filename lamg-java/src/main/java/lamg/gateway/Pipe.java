package lamg.gateway;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Bytes that only Python can read: its standard input, or a file object. When they run out, the
 * reading call emits an event, and Python answers that with a second call that brings the next.
 */
final class Pipe {
  private volatile ByteBuffer waiting = ByteBuffer.allocate(0);

  /** Takes bytes that came four to an integer. None at all mark the end. */
  static Object fill(Call call) {
    int[] words = call.integers("words");
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES * words.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(words);
    call.get("pipe", Pipe.class).waiting = bytes.limit(call.integer("length"));
    return true;
  }

  /** The bytes, as this call asks Python for them. */
  InputStream drawnBy(Call call) {
    return new InputStream() {
      private boolean ended;

      @Override
      public int read() {
        return hasMore() ? waiting.get() & 0xFF : -1;
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        if (!hasMore()) {
          return -1;
        }
        int count = Math.min(length, waiting.remaining());
        waiting.get(into, offset, count);
        return count;
      }

      private boolean hasMore() {
        if (!ended && !waiting.hasRemaining()) {
          call.emit("more");
          ended = !waiting.hasRemaining();
        }
        return !ended;
      }
    };
  }
}
