package mrcompat.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Cuts a file into rows as it is written. */
public final class RowOutputStream extends OutputStream {
  /** A STRING holds 8 MB, and a row may have the bytes twice. */
  private static final int MOST_BYTES = 1 << 20;

  private final String file;
  private final Row.Sink rows;
  private byte[] line = new byte[256];
  private int used;
  private long position;

  public RowOutputStream(String file, Row.Sink rows) {
    this.file = file;
    this.rows = rows;
  }

  @Override
  public void write(int value) throws IOException {
    if (used == line.length) {
      line = Arrays.copyOf(line, used * 2);
    }
    line[used++] = (byte) value;
    if ((byte) value == '\n' || used == MOST_BYTES) {
      endRow();
    }
  }

  private void endRow() throws IOException {
    rows.accept(Row.of(file, position, line, used));
    position += used;
    used = 0;
  }

  public long length() {
    return position + used;
  }

  @Override
  public void close() throws IOException {
    if (used > 0) {
      endRow();
    }
  }
}
