package lamg.io.text;

import java.io.IOException;
import java.io.InputStream;

/** A stream whose bytes are counted. Closing it leaves its source open. */
final class Metered extends InputStream {
  /** Hears of each read, with 0 bytes at the end, and may refuse to go on. */
  interface Meter {
    void count(int bytes) throws IOException;
  }

  private final InputStream in;
  private final Meter meter;

  Metered(InputStream in, Meter meter) {
    this.in = in;
    this.meter = meter;
  }

  @Override
  public int read() throws IOException {
    int next = in.read();
    meter.count(next < 0 ? 0 : 1);
    return next;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    if (length > 0) {
      meter.count(Math.max(0, count));
    }
    return count;
  }

  /** Java 17's gzip stream ends at the first member unless more bytes are promised. */
  @Override
  public int available() {
    return 1;
  }
}
