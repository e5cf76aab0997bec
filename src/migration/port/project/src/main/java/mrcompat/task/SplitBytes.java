package mrcompat.task;

import com.aliyun.odps.data.Record;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.hadoop.io.DataInputBuffer;

/**
 * The bytes of a split as they arrive, with a window on the latest for a reader that seeks back.
 */
final class SplitBytes {
  private static final int WINDOW_BYTES = 16 << 20;

  /** Roughly what a block costs beside its bytes. */
  private static final int BLOCK_OVERHEAD = 100;

  /** A run of a file's bytes. */
  private static final class Block {
    final String path;
    final long start;
    final byte[] bytes;

    Block(String path, long start, byte[] bytes) {
      this.path = path;
      this.start = start;
      this.bytes = bytes;
    }

    boolean holds(String file, long position) {
      return position >= start && position < start + bytes.length && path.equals(file);
    }
  }

  private final List<Plan.Range> ranges;
  private final Iterator<Record> messages;
  private final Deque<Block> window = new ArrayDeque<>();
  private final Map<String, NavigableMap<Long, Block>> byPath = new HashMap<>();
  private long windowBytes;

  SplitBytes(List<Plan.Range> ranges, Iterator<Record> messages) {
    this.ranges = ranges;
    this.messages = messages;
  }

  /** Gives -1 if the position is not among the split's bytes, or has left the window. */
  int read(String path, long position, byte[] into, int offset, int length) throws IOException {
    Map.Entry<Long, Block> nearest = blocksOf(path).floorEntry(position);
    Block block = nearest == null ? null : nearest.getValue();
    while (block == null || !block.holds(path, position)) {
      if (!messages.hasNext()) {
        return -1;
      }
      block = receive();
    }
    int from = (int) (position - block.start);
    int count = Math.min(length, block.bytes.length - from);
    System.arraycopy(block.bytes, from, into, offset, count);
    return count;
  }

  private NavigableMap<Long, Block> blocksOf(String path) {
    return byPath.computeIfAbsent(path, unused -> new TreeMap<>());
  }

  private Block receive() throws IOException {
    DataInputBuffer message = Shuffle.messageOf(messages.next());
    String path = ranges.get(message.readInt()).path;
    long start = message.readLong();
    Block block =
        new Block(
            path,
            start,
            Arrays.copyOfRange(message.getData(), message.getPosition(), message.getLength()));
    window.add(block);
    blocksOf(path)
        .merge(start, block, (old, added) -> old.bytes.length > added.bytes.length ? old : added);
    windowBytes += block.bytes.length + BLOCK_OVERHEAD;
    while (windowBytes > WINDOW_BYTES) {
      Block oldest = window.remove();
      blocksOf(oldest.path).remove(oldest.start, oldest);
      windowBytes -= oldest.bytes.length + BLOCK_OVERHEAD;
    }
    return block;
  }
}
