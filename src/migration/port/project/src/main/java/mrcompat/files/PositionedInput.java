package mrcompat.files;

import java.io.Closeable;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.apache.hadoop.fs.FSInputStream;

/** A stream over anything that can be read at a position. */
public final class PositionedInput extends FSInputStream {
  /** Reads at least one byte, from a position before the end. */
  public interface Source extends Closeable {
    int read(long position, byte[] into, int offset, int length) throws IOException;

    @Override
    default void close() throws IOException {}
  }

  private final Source source;
  private final long end;
  private final byte[] buffer = new byte[1 << 14];
  private long bufferStart;
  private int buffered;
  private long position;

  public PositionedInput(Source source, long end) {
    this.source = source;
    this.end = end;
  }

  public static PositionedInput of(File file) throws IOException {
    RandomAccessFile in = new RandomAccessFile(file, "r");
    Source source =
        new Source() {
          @Override
          public int read(long position, byte[] into, int offset, int length) throws IOException {
            in.seek(position);
            return in.read(into, offset, length);
          }

          @Override
          public void close() throws IOException {
            in.close();
          }
        };
    return new PositionedInput(source, in.length());
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (position >= end) {
      return -1;
    }
    int from = fill();
    int count = Math.min(length, buffered - from);
    System.arraycopy(buffer, from, into, offset, count);
    position += count;
    return count;
  }

  /** Gives the position's place in the buffer. It never asks for bytes that no one wants yet. */
  private int fill() throws IOException {
    if (position < bufferStart || position >= bufferStart + buffered) {
      buffered = source.read(position, buffer, 0, Math.min(buffer.length, available()));
      bufferStart = position;
      if (buffered <= 0) {
        throw new EOFException("A file ends at byte " + position + " of " + end);
      }
    }
    return (int) (position - bufferStart);
  }

  @Override
  public int read() throws IOException {
    if (position >= end) {
      return -1;
    }
    int value = buffer[fill()] & 0xff;
    position++;
    return value;
  }

  @Override
  public int available() {
    return (int) Math.min(Integer.MAX_VALUE, Math.max(0, end - position));
  }

  @Override
  public void seek(long target) throws IOException {
    if (target < 0) {
      throw new EOFException("Cannot seek to " + target);
    }
    position = target;
  }

  @Override
  public long getPos() {
    return position;
  }

  @Override
  public boolean seekToNewSource(long target) {
    return false;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
