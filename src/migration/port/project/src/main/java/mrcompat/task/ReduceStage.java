package mrcompat.task;

import com.aliyun.odps.data.Record;
import com.aliyun.odps.mapred.ReducerBase;
import com.aliyun.odps.mapred.TaskContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import mrcompat.bridge.KeyOrder;
import mrcompat.tables.Row;
import mrcompat.tables.TableOutput;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapreduce.TaskType;

/**
 * The last stage: each call of reduce is one of Hadoop's reduce tasks, or passes on a map task's
 * rows.
 */
public final class ReduceStage extends ReducerBase {
  /** A map task lacked a file, so there is nothing to reduce. It sorts before START. */
  static final int STOP = 0;

  /** Every reduce task runs, though it may get no pairs. */
  static final int START = 1;

  static final int PAIRS = 2;

  private Plan plan;

  @Override
  public void setup(TaskContext context) throws IOException {
    plan = Plan.of(context);
  }

  @Override
  public void reduce(Record key, Iterator<Record> messages, TaskContext context)
      throws IOException {
    int number = Shuffle.taskOf(key);
    TaskStore.Output tables = tablesOf(context);
    if (number < 0) {
      while (messages.hasNext()) {
        DataInputBuffer message = Shuffle.messageOf(messages.next());
        boolean isAside = message.readBoolean();
        String file = message.readUTF();
        long position = message.readLong();
        byte[] bytes =
            Arrays.copyOfRange(message.getData(), message.getPosition(), message.getLength());
        tables.write(Row.of(file, position, bytes, bytes.length), isAside);
      }
      return;
    }
    HadoopTask task = new HadoopTask(context, plan, TaskType.REDUCE, number, tables);
    boolean isStopped = Shuffle.messageOf(messages.next()).readByte() == STOP;
    task.run(
        () -> {
          if (!isStopped) {
            Received pairs = new Received(task, messages);
            Reducers.reduce(task, pairs);
            // A reducer may stop early, as one that wants the first ten keys does.
            pairs.skipRest();
          }
        });
  }

  static TaskStore.Output tablesOf(TaskContext context) throws IOException {
    Row.Sink output = new TableOutput(context, TableOutput.OUTPUT);
    Row.Sink aside = new TableOutput(context, TableOutput.ASIDE);
    return (row, isAside) -> (isAside ? aside : output).accept(row);
  }

  /**
   * Only the last stage can write tables, so a map task's rows come here under a negative number.
   */
  static TaskStore.Output relayOf(Shuffle shuffle, int mapTask) {
    DataOutputBuffer message = new DataOutputBuffer();
    return (row, isAside) -> {
      message.reset();
      message.writeBoolean(isAside);
      message.writeUTF(row.file);
      message.writeLong(row.pos);
      message.write(row.bytes());
      shuffle.send(-1 - mapTask, row.file, row.pos, message);
    };
  }

  /** Unpacks the messages, and checks their order with the job's own comparator. */
  private static final class Received extends SortedPairs {
    private final HadoopTask task;
    private final Iterator<Record> messages;
    private final KeyOrder order;
    private DataInputBuffer message = new DataInputBuffer();
    private int keyStart;
    private int keyLength;

    Received(HadoopTask task, Iterator<Record> messages) throws IOException {
      this.task = task;
      this.messages = messages;
      order = new KeyOrder(task.conf);
    }

    @Override
    public boolean next() throws IOException {
      if (message.available() == 0) {
        if (!messages.hasNext()) {
          return false;
        }
        startMessage();
      }
      key.reset(message.getData(), keyStart, keyLength);
      int length = WritableUtils.readVInt(message);
      value.reset(message.getData(), message.getPosition(), length);
      message.skipBytes(length);
      task.report.recordsReceived++;
      return true;
    }

    private void startMessage() throws IOException {
      message = Shuffle.messageOf(messages.next());
      message.skipBytes(1);
      keyLength = WritableUtils.readVInt(message);
      keyStart = message.getPosition();
      message.skipBytes(keyLength);
      try {
        order.check(message.getData(), keyStart, keyLength);
      } catch (IOException e) {
        throw task.store.fail(new UncheckedIOException(e));
      }
    }

    void skipRest() throws IOException {
      while (next()) {
        task.reporter.progress();
      }
    }
  }
}
