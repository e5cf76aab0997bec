package mrcompat.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;

/** A row of a folder's table: one line of a file, or a piece of a very long line. */
public final class Row {
  public static final String COLUMNS = "file:STRING,pos:BIGINT,line:STRING,exact:STRING";

  /** The file's id: its partition, a slash, and the name that it was written under. */
  public final String file;

  /** The offset of the first byte. A table keeps no order of rows. */
  public final long pos;

  /** The text without its line feed, for SQL to read. Null if it is not UTF-8. */
  public final String line;

  /** The bytes in base 64. Null where the line and a line feed give them. */
  public final String exact;

  public Row(String file, long pos, String line, String exact) {
    this.file = file;
    this.pos = pos;
    this.line = line;
    this.exact = exact;
  }

  /** The row for the first bytes of an array. There is at least one. */
  public static Row of(String file, long pos, byte[] bytes, int length) {
    boolean isEnded = bytes[length - 1] == '\n';
    String line = new String(bytes, 0, isEnded ? length - 1 : length, UTF_8);
    boolean isText = line.indexOf(0xfffd) < 0;
    if (isEnded && isText && survivesLocalRunner(line)) {
      return new Row(file, pos, line, null);
    }
    return new Row(
        file,
        pos,
        isText ? line : null,
        Base64.getEncoder().encodeToString(Arrays.copyOf(bytes, length)));
  }

  /** The runner trims each value, takes \N for NULL, and has its own use for a carriage return. */
  private static boolean survivesLocalRunner(String line) {
    return line.trim().length() == line.length() && !line.contains("\\N") && line.indexOf('\r') < 0;
  }

  public byte[] bytes() {
    return exact == null ? (line + '\n').getBytes(UTF_8) : Base64.getDecoder().decode(exact);
  }

  /** Takes rows one at a time. */
  public interface Sink {
    void accept(Row row) throws IOException;
  }

  /** Gives rows one at a time. */
  public interface Source {
    void writeTo(Sink sink) throws IOException;
  }
}
