package lamg.io.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The kinds of compression and of archive, told from the first bytes. */
enum Packing {
  GZIP("gzip stream"),
  BZIP2("bzip2 stream"),
  XZ("xz stream"),
  ZIP("zip archive"),
  TAR("tar archive");

  private static final int TAR_MARK = 257;

  /** Enough to reach a tar header's mark. */
  static final int HEAD = TAR_MARK + 6;

  /** Small, since what is read ahead counts in a file's favour against its {@link Expansion}. */
  private static final int GZIP_BUFFER = 8 << 10;

  /** Twice the dictionary of {@code xz -9}. A header alone can ask for 1.5 GiB. */
  private static final int XZ_MEBIBYTES = 128;

  final String title;

  Packing(String title) {
    this.title = title;
  }

  /** Of bytes that begin so, in Latin-1; null if they are not packed. */
  static Packing of(String head) {
    if (head.startsWith("ustar\0", TAR_MARK)
        || (head.startsWith("ustar ", TAR_MARK) && head.contains("\0"))) {
      return TAR;
    }
    if (head.startsWith("\037\213")) {
      return GZIP;
    }
    if (head.startsWith("BZh")
        && (head.startsWith("1AY&SY", 4) || head.startsWith("\027rE8P", 4))) {
      return BZIP2;
    }
    if (head.startsWith("\3757zXZ")) {
      return XZ;
    }
    return head.startsWith("PK\3\4") || head.startsWith("PK\5\6") ? ZIP : null;
  }

  boolean isArchive() {
    return this == ZIP || this == TAR;
  }

  /** What a compressed stream holds, in all its parts. */
  InputStream decompress(InputStream in) throws IOException {
    try {
      return worded(this == GZIP ? new GZIPInputStream(in, GZIP_BUFFER) : Libraries.open(this, in));
    } catch (IOException | RuntimeException fault) {
      throw explain(fault);
    }
  }

  /** A library's stream, with its faults explained. */
  InputStream worded(InputStream in) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        try {
          return in.read(into, offset, length);
        } catch (IOException | RuntimeException fault) {
          throw explain(fault);
        }
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  /** On damaged bytes the libraries throw whatever the first of them leads to. */
  Unreadable explain(Exception fault) {
    if (fault instanceof CancellationException || fault instanceof UncheckedIOException) {
      throw (RuntimeException) fault;
    }
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof Unreadable worded) {
        return worded;
      }
    }
    if (this == XZ && Libraries.isMemoryLimit(fault)) {
      return new Unreadable(
          "the xz dictionary is beyond the limit of %d MiB. Unpack the file first."
              .formatted(XZ_MEBIBYTES));
    }
    String detail = String.valueOf(fault.getMessage());
    boolean early =
        fault instanceof EOFException || detail.matches("(?is).*(truncated|end of|eof).*");
    String cause =
        early ? "ends early, so the file is truncated" : "is damaged: " + Lines.quote(detail);
    return new Unreadable("the " + title + " " + cause + ". Copy or download it again.");
  }

  /** A class of its own, so that plain and gzipped files load no library. */
  private static final class Libraries {
    private Libraries() {}

    static InputStream open(Packing packing, InputStream in) throws IOException {
      return packing == XZ
          ? new XZInputStream(in, XZ_MEBIBYTES << 10)
          : new BZip2CompressorInputStream(in, true);
    }

    static boolean isMemoryLimit(Exception fault) {
      return fault instanceof MemoryLimitException;
    }
  }
}
