package lamg.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import lamg.error.InputException;

/**
 * A file, a pipe or a member of an archive, with its compression undone. All is told from the first
 * bytes and nothing is read twice, so a pipe is as good as a file.
 */
public final class Input implements AutoCloseable {
  private static final int BUFFER = 1 << 16;

  private final String name;
  private final String path;
  private final Expansion expansion;
  private final List<InputStream> opened = new ArrayList<>();
  private InputStream in;
  private long length;
  private int layers;
  private String head;
  private boolean unicode;

  private Input(String name, String path, InputStream source, long length, Input archive) {
    this.name = name;
    this.path = path;
    this.length = length;
    expansion = archive == null ? new Expansion() : archive.expansion;
    layers = archive == null ? 0 : archive.layers + 1;
    try {
      take(source);
      for (Packing packing = packing(); packing != null; packing = packing()) {
        if (layers == Expansion.MAX_LAYERS) {
          throw new Unreadable(
              "the file is packed in more layers than the limit of %d. Unpack it first."
                  .formatted(Expansion.MAX_LAYERS));
        }
        if (packing.isArchive()) {
          break;
        }
        InputStream unpacked = packing.decompress(packedBytes());
        opened.add(unpacked);
        take(counted(unpacked, ++layers));
        this.length = packing == Packing.GZIP && layers == 1 ? length : -1;
      }
    } catch (IOException fault) {
      close();
      throw error(fault);
    }
  }

  /** Opens a file, or a named pipe. */
  public static Input open(Path path) {
    File file = path.toFile();
    try {
      var stream = new FileInputStream(file);
      return new Input(
          path.toString(), path.toString(), stream, file.isFile() ? file.length() : -1, null);
    } catch (FileNotFoundException e) {
      String cause =
          Files.isDirectory(path)
              ? "is a folder, not a file"
              : Files.exists(path) ? "may not be read" : "does not exist";
      throw new InputException(path + " " + cause + ". Check the path.");
    }
  }

  /** Takes a stream, which it will close. The name serves as a file's would. */
  public static Input of(String name, InputStream stream) {
    return new Input(name, name, stream, -1, null);
  }

  public Input member(String member, InputStream bytes) {
    return new Input(name + " (" + Lines.printable(member) + ")", member, bytes, -1, this);
  }

  private void take(InputStream source) throws IOException {
    opened.add(source);
    in = new BufferedInputStream(source, BUFFER);
    in.mark(Packing.HEAD);
    head = new String(in.readNBytes(Packing.HEAD), ISO_8859_1);
    in.reset();
  }

  /** The bytes, for whatever unpacks them. */
  InputStream packedBytes() {
    return layers == 0 ? counted(in, 0) : new Metered(in, bytes -> {});
  }

  /** What an archive's reader gives, held against the limit. */
  InputStream members(InputStream bytes) {
    return counted(bytes, layers + 1);
  }

  private InputStream counted(InputStream bytes, int depth) {
    return new Metered(bytes, count -> expansion.count(depth, count));
  }

  /** The name for messages. */
  public String name() {
    return name;
  }

  /** The last part of the name, in lower case and without a suffix for compression. */
  public String fileName() {
    return fileName(path);
  }

  /** The same for any path. */
  public static String fileName(String path) {
    String last = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    return last.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2|xz)$", "");
  }

  /** The bytes on the disk if the file is plain or gzipped; else -1. */
  public long length() {
    return length;
  }

  /** Lets a compressed file expand to a dense matrix of so many numbers. */
  public void allowCells(long cells) {
    expansion.allowCells(cells);
  }

  /** Why a compressed file may not list so many entries, or null if it may. */
  public String expansionFault(long entries) {
    return expansion.fault(entries);
  }

  Packing packing() {
    return Packing.of(head);
  }

  public boolean isArchive() {
    return packing() != null;
  }

  /** Whether {@link #text} has met a byte-order mark or a wide encoding. */
  boolean isUnicode() {
    return unicode;
  }

  /** Whether the bytes are no text in any encoding. */
  public boolean isBinary() {
    return head.startsWith("(\265/\375") || (wideEncoding() == null && head.contains("\0\0"));
  }

  /** Bytes in which ASCII stands for itself: UTF-16 becomes UTF-8, and a mark is dropped. */
  public InputStream text() throws IOException {
    if (isArchive() || isBinary()) {
      throw new InputException(
          name
              + (isArchive()
                  ? " is a " + packing().title + ", which only a graph may come in. Unpack it."
                  : head.startsWith("(\265/\375")
                      ? " is compressed with zstd. Unpack it, or use gzip, bzip2 or xz."
                      : ", line %d: this is binary data. Save the graph as text, such as Matrix Market or CSV."
                          .formatted(head.substring(0, head.indexOf("\0\0") + 1).lines().count())));
    }
    Charset wide = wideEncoding();
    unicode = wide != null || head.startsWith("\357\273\277");
    if (wide == null && unicode) {
      in.skipNBytes(3);
    }
    return wide == null ? in : new WideText(in, wide);
  }

  private Charset wideEncoding() {
    if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
      return head.startsWith("\0\0", 2) ? Charset.forName("UTF-32") : UTF_16;
    }
    if (head.indexOf(0) < 0) {
      return null;
    }
    return head.matches("(?s)([^\0]\0){2}.*")
        ? UTF_16LE
        : head.matches("(?s)(\0[^\0]){2}.*") ? UTF_16BE : null;
  }

  public InputException error(IOException fault) {
    return new InputException(name + ", line 1: " + Unreadable.describe(fault));
  }

  @Override
  public void close() {
    try {
      for (InputStream stream : opened) {
        stream.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
