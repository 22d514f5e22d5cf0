package lamg.gateway;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;

/**
 * Streams messages of any size through a small mapped file; the other end is {@code _window.py}.
 *
 * <p>The file has two slots, so the writer fills one while the reader empties the other, and both
 * stay in cache. On the socket the writer says FULL for each slot that it hands over, and the
 * reader says EMPTY for each slot but the last. The two sides take turns to write a message. Every
 * item is padded to eight bytes, so no number straddles two slots.
 */
final class Window {
  private static final char FULL = 'F';
  private static final char EMPTY = 'E';

  private final ByteBuffer[] slots = new ByteBuffer[2];
  private final Reader in;
  private final Writer out;
  private boolean writing;
  private int slotsPassed;
  private ByteBuffer slot;

  /** Copies part of an array to or from a slot. */
  @FunctionalInterface
  interface Copy {
    /** Copies {@code count} elements from {@code first} on, leaving the slot's position alone. */
    void run(ByteBuffer slot, int first, int count);
  }

  /** Maps a file, which it opens for reading and writing and with these options. */
  Window(Path file, Reader in, Writer out, OpenOption... more) throws IOException {
    this.in = in;
    this.out = out;
    var options = new HashSet<>(List.of(more));
    Collections.addAll(options, READ, WRITE);
    try (var channel = FileChannel.open(file, options)) {
      ByteBuffer whole = channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size());
      int half = whole.capacity() / 2;
      slots[0] = whole.slice(0, half).order(ByteOrder.nativeOrder());
      slots[1] = whole.slice(half, half).order(ByteOrder.nativeOrder());
    }
  }

  void startReading() throws IOException {
    await(FULL);
    start(false);
  }

  void startWriting() {
    start(true);
  }

  void finishWriting() throws IOException {
    say(FULL);
    if (slotsPassed > 0) {
      await(EMPTY);
    }
  }

  /** The slot, with at least eight bytes left to read or write. */
  ByteBuffer word() throws IOException {
    if (!slot.hasRemaining()) {
      if (writing) {
        finishWriting();
      } else {
        say(EMPTY);
        await(FULL);
      }
      slot = slots[++slotsPassed % 2].clear();
    }
    return slot;
  }

  /** Passes over {@code count} elements of {@code width} bytes each, slot by slot. */
  void stream(int count, int width, Copy copy) throws IOException {
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, word().remaining() / width);
      copy.run(slot, done, part);
      slot.position(slot.position() + ((part * width + 7) & ~7));
      done += part;
    }
  }

  private void start(boolean write) {
    writing = write;
    slotsPassed = 0;
    slot = slots[0].clear();
  }

  private void say(char signal) throws IOException {
    out.write(signal);
    out.flush();
  }

  private void await(char signal) throws IOException {
    if (in.read() != signal) {
      throw new EOFException("Python has left the call.");
    }
  }
}
