package mrcompat.tables;

import java.io.ByteArrayOutputStream;
import java.io.IOException;

/**
 * Joins rows that follow each other in a file, so that what comes next handles few large blocks.
 */
public final class BlockJoiner implements Row.Sink {
  private static final int BLOCK_BYTES = 1 << 16;

  /** Takes a run of a file's bytes. */
  public interface Blocks {
    void accept(String file, long position, byte[] bytes) throws IOException;
  }

  private final Blocks blocks;
  private final ByteArrayOutputStream block = new ByteArrayOutputStream();
  private String file;
  private long start;

  public BlockJoiner(Blocks blocks) {
    this.blocks = blocks;
  }

  @Override
  public void accept(Row row) throws IOException {
    if (!row.file.equals(file) || row.pos != start + block.size() || block.size() >= BLOCK_BYTES) {
      flush();
      file = row.file;
      start = row.pos;
    }
    block.write(row.bytes());
  }

  public void flush() throws IOException {
    if (block.size() > 0) {
      blocks.accept(file, start, block.toByteArray());
      block.reset();
    }
  }
}
