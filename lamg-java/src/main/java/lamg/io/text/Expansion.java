package lamg.io.text;

/**
 * Holds what a compressed file unfolds to against the bytes of it that have been read, so that a
 * small file can take neither hours nor the heap. Edge lists shrink 3 to 30 times, and XML up to
 * 100 times. Only dense matrices shrink more, and they declare their size.
 */
final class Expansion {
  /** A compressed graph within a compressed tar file is three. */
  static final int MAX_LAYERS = 5;

  private static final long FREE_BYTES = 64 << 20;
  private static final long BYTES_PER_BYTE = 250;
  private static final long FREE_ENTRIES = 2_000_000;
  private static final long ENTRIES_PER_BYTE = 50;

  /** NumPy writes 25 bytes for a number. */
  private static final long BYTES_PER_CELL = 32;

  private static final String REMEDY = " If the file is sound, unpack it first.";

  private final long[] unpacked = new long[MAX_LAYERS + 1];
  private long packed;
  private long cells;

  /** Counts bytes that have come out of so many layers; out of none, they are the file's own. */
  void count(int layers, int bytes) throws Unreadable {
    if (layers == 0) {
      packed += bytes;
      return;
    }
    unpacked[layers] += bytes;
    if (unpacked[layers] > FREE_BYTES + BYTES_PER_BYTE * packed + BYTES_PER_CELL * cells) {
      throw new Unreadable(
          "the file expands beyond the limit of %d MiB, and %d bytes more per compressed byte.%s"
              .formatted(FREE_BYTES >> 20, BYTES_PER_BYTE, REMEDY));
    }
  }

  /** Makes room for a dense matrix. */
  void allowCells(long count) {
    cells = count;
  }

  /** Why so many entries are too many, or null if they are not. */
  String fault(long entries) {
    return packed == 0 || entries <= FREE_ENTRIES + ENTRIES_PER_BYTE * packed + cells
        ? null
        : "the file expands beyond the limit of %d entries, and %d more per compressed byte.%s"
            .formatted(FREE_ENTRIES, ENTRIES_PER_BYTE, REMEDY);
  }
}
