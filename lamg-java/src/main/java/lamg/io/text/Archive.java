package lamg.io.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import lamg.error.InputException;
import lamg.kernel.Team;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;

/** The files in a zip or tar archive, one after the other. Nothing is written to disk. */
public final class Archive {
  /** A tar file's extended headers are held in memory, and real ones are a few hundred bytes. */
  private static final int MAX_TAR_HEADER = 1 << 20;

  private final Input input;
  private final Packing packing;
  private final InputStream packed;
  private final ArchiveInputStream<?> entries;
  private final CRC32 checksum = new CRC32();
  private final InputStream content;
  private ArchiveEntry entry;
  private long headerBytes = -1;
  private boolean ended;

  public Archive(Input input) {
    this.input = input;
    packing = input.packing();
    packed = new Metered(input.packedBytes(), this::count);
    entries =
        packing == Packing.ZIP
            ? new ZipArchiveInputStream(packed, "UTF-8", true, true)
            : new TarArchiveInputStream(packed, "UTF-8");
    content = new CheckedInputStream(input.members(packing.worded(entries)), checksum);
  }

  private void count(int bytes) throws Unreadable {
    Team.checkInterrupt();
    ended |= bytes == 0;
    if (headerBytes >= 0 && packing == Packing.TAR) {
      headerBytes += bytes;
      if (headerBytes > MAX_TAR_HEADER) {
        throw new Unreadable("a tar header is beyond the limit of 1 MiB. Unpack the file first.");
      }
    }
  }

  /** Moves to the next file, and gives its path; null after the last. */
  public String next() {
    try {
      do {
        advance();
      } while (entry != null && !isFile());
      if (entry == null) {
        // A compressed stream has its checksum at its very end.
        packed.transferTo(OutputStream.nullOutputStream());
      }
      return entry == null ? null : entry.getName().replaceFirst("^\\./", "");
    } catch (IOException | RuntimeException fault) {
      throw new InputException(input.name() + ": " + packing.explain(fault).getMessage());
    }
  }

  private void advance() throws IOException {
    ArchiveEntry last = entry;
    if (last != null) {
      content.transferTo(OutputStream.nullOutputStream());
    }
    headerBytes = 0;
    ended = false;
    entry = entries.getNextEntry();
    headerBytes = -1;
    if (entry == null && ended && packing == Packing.ZIP) {
      throw new EOFException(); // The directory at the end is missing.
    }
    // The library leaves this check to its caller, and may learn the sum only on moving on.
    if (last instanceof ZipArchiveEntry zipped && zipped.getCrc() != checksum.getValue()) {
      throw new IOException("wrong checksum of " + last.getName());
    }
    checksum.reset();
    if (entry instanceof TarArchiveEntry tarred && !tarred.isCheckSumOK()) {
      throw new IOException("wrong checksum of a header");
    }
    if (entry != null && !entry.isDirectory() && !entries.canReadEntryData(entry)) {
      throw new Unreadable(
          "%s is encrypted, or compressed in a rare way. Unpack the file first."
              .formatted(Lines.quote(entry.getName())));
    }
  }

  private boolean isFile() {
    return !entry.isDirectory()
        && !(entry instanceof TarArchiveEntry tarred
            && (tarred.isLink() || tarred.isSymbolicLink()));
  }

  /** The current file, until the next move. */
  public Input open() {
    return input.member(entry.getName(), new Metered(content, bytes -> {}));
  }
}
