package mrcompat.task;

import com.aliyun.odps.data.Record;
import com.aliyun.odps.mapred.Partitioner;
import com.aliyun.odps.mapred.TaskContext;
import com.aliyun.odps.mapred.conf.JobConf;
import com.aliyun.odps.mapred.utils.SchemaUtils;
import java.io.IOException;
import java.util.Base64;
import org.apache.hadoop.io.DataInputBuffer;

/**
 * Sends bytes from a native mapper to one of Hadoop's tasks. The service sorts by columns alone, so
 * a message's place is a string and a number. A task gets all its messages in one call of reduce.
 */
public final class Shuffle {
  /** Sorts before every other place. */
  private static final byte[] FIRST = {'!'};

  private final TaskContext context;
  private final Record key;
  private final Record value;

  Shuffle(TaskContext context) throws IOException {
    this.context = context;
    key = context.createMapOutputKeyRecord();
    value = context.createMapOutputValueRecord();
  }

  public static void describe(JobConf job) {
    job.setMapOutputKeySchema(SchemaUtils.fromString("task:bigint,place:string,seq:bigint"));
    job.setMapOutputValueSchema(SchemaUtils.fromString("bytes:string"));
    job.setOutputKeySortColumns(new String[] {"task", "place", "seq"});
    job.setOutputGroupingColumns(new String[] {"task"});
    job.setPartitionerClass(ByTask.class);
  }

  void send(int task, byte[] place, long seq, byte[] message) throws IOException {
    setIfChanged(0, task);
    key.setString(1, place);
    setIfChanged(2, seq);
    value.setString(0, Base64.getEncoder().encode(message));
    context.write(key, value);
  }

  /**
   * The local runner keeps every record in memory, and records share a value that is not set anew.
   */
  private void setIfChanged(int column, long number) {
    if (!Long.valueOf(number).equals(key.getBigint(column))) {
      key.setBigint(column, number);
    }
  }

  /** Gives each task a first message that says nothing, so that a task with no input runs too. */
  void start(int tasks) throws IOException {
    for (int task = 0; task < tasks; task++) {
      send(task, FIRST, 0, FIRST);
    }
  }

  static int taskOf(Record key) {
    return Math.toIntExact(key.getBigint(0));
  }

  static DataInputBuffer messageOf(Record value) {
    byte[] bytes = Base64.getDecoder().decode(value.getBytes(0));
    DataInputBuffer message = new DataInputBuffer();
    message.reset(bytes, bytes.length);
    return message;
  }

  /** One task to a worker, where a hash would give some workers several. */
  public static final class ByTask extends Partitioner {
    @Override
    public int getPartition(Record key, Record value, int workers) {
      return taskOf(key) % workers;
    }
  }
}
