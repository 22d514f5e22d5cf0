package lamg.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;

/**
 * Turns values into messages and back; the other end is {@code _codec.py}. A value is a tag, then
 * its sizes, then its contents. A {@code double[][]} is a block of columns, {@code (n, k)} in
 * NumPy.
 */
final class Codec {
  /** In the order of {@code _codec.Tag}. */
  private enum Tag {
    NONE,
    BOOLEAN,
    INTEGER,
    REAL,
    TEXT,
    INTEGERS,
    REALS,
    BLOCK,
    LIST,
    MAP,
    HELD,
    LONGS,
    TEXTS,
    SPARSE
  }

  private static final Tag[] TAGS = Tag.values();

  /** Enough to hide the cost of a batch, and few enough that their joined text stays small. */
  private static final int TEXTS_PER_BATCH = 1 << 14;

  /** Stands in a result for the object that the call has put in the registry. */
  record Held(long number) {}

  private final Window window;
  private final Registry registry;
  private OutOfMemoryError shortage;

  Codec(Window window, Registry registry) {
    this.window = window;
    this.registry = registry;
  }

  /** Reads a message to its end, even if its arrays do not fit, so that the next can follow. */
  Object receive() throws IOException {
    shortage = null;
    window.startReading();
    Object value = read();
    if (shortage != null) {
      throw shortage;
    }
    return value;
  }

  void send(Object value) throws IOException {
    window.startWriting();
    write(value);
    window.finishWriting();
  }

  private Object read() throws IOException {
    Tag tag = TAGS[readSize()];
    return switch (tag) {
      case NONE -> null;
      case BOOLEAN -> window.word().getLong() != 0;
      case INTEGER -> window.word().getLong();
      case REAL -> window.word().getDouble();
      case TEXT -> readText(readSize());
      case INTEGERS -> readIntegers(readSize());
      case REALS -> readReals(readSize());
      case BLOCK -> readBlock(readSize(), readSize(), readSize());
      case LIST -> readList(readSize());
      case MAP -> readMap(readSize());
      case HELD -> registry.get(window.word().getLong());
      case LONGS, TEXTS, SPARSE -> throw new IOException(tag + " only travels to Python.");
    };
  }

  private int readSize() throws IOException {
    return (int) window.word().getLong();
  }

  private String readText(int length) throws IOException {
    var bytes = new byte[length];
    window.stream(length, 1, (slot, at, count) -> slot.get(slot.position(), bytes, at, count));
    return new String(bytes, UTF_8);
  }

  private int[] readIntegers(int length) throws IOException {
    int[] array = allocate(() -> new int[length]);
    fill(length, Integer.BYTES, (slot, at, count) -> slot.asIntBuffer().get(array, at, count));
    return array;
  }

  private double[] readReals(int length) throws IOException {
    double[] array = allocate(() -> new double[length]);
    fill(length, Double.BYTES, (slot, at, count) -> slot.asDoubleBuffer().get(array, at, count));
    return array;
  }

  /** A block comes in bands of rows, so that NumPy can transpose each band within the cache. */
  private double[][] readBlock(int rows, int columns, int bandRows) throws IOException {
    double[][] block = allocate(() -> new double[columns][rows]);
    for (long top = 0; top < rows; top += bandRows) {
      int first = (int) top;
      for (int c = 0; c < columns; c++) {
        int column = c;
        fill(
            Math.min(bandRows, rows - first),
            Double.BYTES,
            (slot, at, count) -> slot.asDoubleBuffer().get(block[column], first + at, count));
      }
    }
    return block;
  }

  private <T> T allocate(Supplier<T> array) {
    try {
      return shortage == null ? array.get() : null;
    } catch (OutOfMemoryError error) {
      shortage = error;
      return null;
    }
  }

  private void fill(int length, int width, Window.Copy copy) throws IOException {
    window.stream(length, width, shortage == null ? copy : Codec::discard);
  }

  private static void discard(ByteBuffer slot, int first, int count) {}

  private List<Object> readList(int size) throws IOException {
    var list = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      list.add(read());
    }
    return list;
  }

  private Map<Object, Object> readMap(int size) throws IOException {
    var map = new LinkedHashMap<>();
    for (int i = 0; i < size; i++) {
      map.put(read(), read());
    }
    return map;
  }

  private void write(Object value) throws IOException {
    if (value == null) {
      writeHead(Tag.NONE);
    } else if (value instanceof Boolean truth) {
      writeHead(Tag.BOOLEAN, truth ? 1 : 0);
    } else if (value instanceof Integer || value instanceof Long) {
      writeHead(Tag.INTEGER, ((Number) value).longValue());
    } else if (value instanceof Double real) {
      writeHead(Tag.REAL, Double.doubleToRawLongBits(real));
    } else if (value instanceof String text) {
      writeText(text);
    } else if (value instanceof int[] array) {
      writeHead(Tag.INTEGERS, array.length);
      window.stream(array.length, 4, (slot, at, count) -> slot.asIntBuffer().put(array, at, count));
    } else if (value instanceof long[] array) {
      writeHead(Tag.LONGS, array.length);
      window.stream(
          array.length, 8, (slot, at, count) -> slot.asLongBuffer().put(array, at, count));
    } else if (value instanceof double[] array) {
      writeHead(Tag.REALS, array.length);
      writeReals(array);
    } else {
      writeComposite(value);
    }
  }

  private void writeComposite(Object value) throws IOException {
    if (value instanceof double[][] block) {
      writeHead(Tag.BLOCK, block.length == 0 ? 0 : block[0].length, block.length);
      for (double[] column : block) {
        writeReals(column);
      }
    } else if (value instanceof String[] texts) {
      writeTexts(texts);
    } else if (value instanceof List<?> list) {
      writeHead(Tag.LIST, list.size());
      for (Object item : list) {
        write(item);
      }
    } else if (value instanceof Map<?, ?> map) {
      writeHead(Tag.MAP, map.size());
      for (var entry : map.entrySet()) {
        write(entry.getKey());
        write(entry.getValue());
      }
    } else if (value instanceof SparseMatrix matrix) {
      writeHead(Tag.SPARSE, matrix.rows(), matrix.columns());
      write(List.of(matrix.value(), matrix.index(), matrix.start()));
    } else if (value instanceof Laplacian matrix) {
      writeLaplacian(matrix);
    } else {
      writeHead(Tag.HELD, ((Held) value).number());
    }
  }

  /** As its {@code toCsr()}, but made slot by slot while Python copies the slot before. */
  private void writeLaplacian(Laplacian matrix) throws IOException {
    var csr = new CsrStream(matrix);
    int entries = csr.indptr()[matrix.nodes()];
    writeHead(Tag.SPARSE, matrix.nodes(), matrix.nodes());
    writeHead(Tag.LIST, 3);
    writeHead(Tag.REALS, entries);
    window.stream(entries, Double.BYTES, csr::copyData);
    writeHead(Tag.INTEGERS, entries);
    window.stream(entries, Integer.BYTES, csr::copyIndices);
    write(csr.indptr());
  }

  private void writeHead(Tag tag, long... words) throws IOException {
    window.word().putLong(tag.ordinal());
    for (long word : words) {
      window.word().putLong(word);
    }
  }

  private void writeText(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    writeHead(Tag.TEXT, bytes.length);
    window.stream(
        bytes.length, 1, (slot, at, count) -> slot.put(slot.position(), bytes, at, count));
  }

  /** Many texts go joined in batches, with their lengths, which Python slices much faster. */
  private void writeTexts(String[] texts) throws IOException {
    writeHead(Tag.TEXTS, (texts.length + TEXTS_PER_BATCH - 1L) / TEXTS_PER_BATCH);
    for (long first = 0; first < texts.length; first += TEXTS_PER_BATCH) {
      var ends = new int[(int) Math.min(TEXTS_PER_BATCH, texts.length - first)];
      var joined = new StringBuilder();
      for (int i = 0, end = 0; i < ends.length; i++) {
        String text = texts[(int) first + i];
        joined.append(text);
        end += text.codePointCount(0, text.length());
        ends[i] = end;
      }
      write(ends);
      writeText(joined.toString());
    }
  }

  private void writeReals(double[] array) throws IOException {
    window.stream(
        array.length, 8, (slot, at, count) -> slot.asDoubleBuffer().put(array, at, count));
  }
}
