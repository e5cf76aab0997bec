package mrcompat.task;

import com.aliyun.odps.data.Record;
import com.aliyun.odps.mapred.ReducerBase;
import com.aliyun.odps.mapred.TaskContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import mrcompat.bridge.KeyOrder;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapreduce.TaskType;

/**
 * The reducer of a step's second native job: each call of reduce is one of Hadoop's reduce tasks.
 */
public final class ReduceWorker extends ReducerBase {
  private Plan plan;

  @Override
  public void setup(TaskContext context) throws IOException {
    plan = Plan.of(context);
  }

  @Override
  public void reduce(Record key, Iterator<Record> messages, TaskContext context)
      throws IOException {
    messages.next(); // The start signal.
    HadoopTask task = new HadoopTask(context, plan, TaskType.REDUCE, Shuffle.taskOf(key));
    task.run(
        () -> {
          Received pairs = new Received(task, messages);
          Reducers.reduce(task, pairs);
          // A reducer may stop early, as one that wants the first ten keys does.
          pairs.skipRest();
        });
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
      task.report.pairs++;
      return true;
    }

    private void startMessage() throws IOException {
      message = Shuffle.messageOf(messages.next());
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
