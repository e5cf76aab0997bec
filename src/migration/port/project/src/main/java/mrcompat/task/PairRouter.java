package mrcompat.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mrcompat.Words.say;

import com.aliyun.odps.data.Record;
import com.aliyun.odps.mapred.MapperBase;
import com.aliyun.odps.mapred.TaskContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import mrcompat.tables.Row;
import mrcompat.tables.TableOutput;
import org.apache.hadoop.io.DataOutputBuffer;

/** The mapper of a step's second native job: it sends what map tasks wrote to the reduce tasks. */
public final class PairRouter extends MapperBase {
  private Shuffle shuffle;

  @Override
  public void setup(TaskContext context) throws IOException {
    shuffle = new Shuffle(context);
  }

  @Override
  public void map(long number, Record record, TaskContext context) throws IOException {
    Row row = TableOutput.rowOf(record);
    if (row.file.equals(Plan.START_ROW)) {
      shuffle.start(Plan.of(context).reduceTasks);
      return;
    }
    ByteBuffer messages = ByteBuffer.wrap(row.bytes());
    long seq = row.pos;
    byte[] last = {};
    while (messages.hasRemaining()) {
      int task = messages.getInt();
      byte[] place = next(messages);
      // The number only has to keep equal places apart, and while places rise none repeats.
      if (ByteBuffer.wrap(place).compareTo(ByteBuffer.wrap(last)) <= 0) {
        seq++;
      }
      shuffle.send(task, place, seq, next(messages));
      last = place;
    }
  }

  private static byte[] next(ByteBuffer messages) {
    byte[] bytes = new byte[messages.getInt()];
    messages.get(bytes);
    return bytes;
  }

  /** Packs a map task's messages into few rows, each of which can be read alone. */
  static final class Outbox {
    private static final int ROW_BYTES = 1 << 18;

    /** In base 64 this fills the 8 MB of a STRING. The local runner would take more. */
    private static final int MOST_BYTES = 6_000_000;

    private final Row.Sink rows;
    private final DataOutputBuffer messages = new DataOutputBuffer();
    private int count;

    /**
     * Orders a key's values by map task, and then as they left it, so that every run is the same.
     */
    private long seq;

    Outbox(Row.Sink rows, int mapTask) {
      this.rows = rows;
      seq = (long) mapTask << 40;
    }

    void add(int task, String place, DataOutputBuffer message) throws IOException {
      if (ROW_BYTES + place.length() + message.getLength() > MOST_BYTES) {
        throw new IOException(
            say(
                "A key with its value takes %d bytes, which is too much for a row.",
                "一个键及其值共 %d 字节，超出了一条记录的容量。", message.getLength()));
      }
      messages.writeInt(task);
      messages.writeInt(place.length());
      messages.write(place.getBytes(UTF_8));
      messages.writeInt(message.getLength());
      message.writeTo(messages);
      count++;
      if (messages.getLength() >= ROW_BYTES) {
        flush();
      }
    }

    void flush() throws IOException {
      if (count > 0) {
        byte[] bytes = Arrays.copyOf(messages.getData(), messages.getLength());
        rows.accept(new Row("pairs", seq, null, Base64.getEncoder().encodeToString(bytes)));
        seq += count;
        count = 0;
        messages.reset();
      }
    }
  }
}
