package mrcompat.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.aliyun.odps.data.Record;
import com.aliyun.odps.mapred.Partitioner;
import com.aliyun.odps.mapred.TaskContext;
import com.aliyun.odps.mapred.conf.JobConf.SortOrder;
import com.aliyun.odps.mapred.utils.SchemaUtils;
import com.aliyun.odps.pipeline.Pipeline;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;

/**
 * Sends bytes to a task of the next stage. The service sorts by columns alone, so a message's place
 * is a string and a number. A task gets all its messages in one call of reduce.
 */
public final class Shuffle {
  /** Sorts before every other place. */
  static final String FIRST = "!";

  private static final String[] ORDER = {"task", "place", "seq"};
  private static final String[] GROUP = {"task"};

  private final TaskContext context;
  private final Record key;
  private final Record value;

  Shuffle(TaskContext context, Record key, Record value) {
    this.context = context;
    this.key = key;
    this.value = value;
  }

  /** Gives the stage that was added last this shuffle as its output. */
  public static Pipeline.Builder describe(Pipeline.Builder stages) {
    return stages
        .setOutputKeySchema(SchemaUtils.fromString("task:bigint,place:string,seq:bigint"))
        .setOutputValueSchema(SchemaUtils.fromString("bytes:string"))
        .setOutputKeySortColumns(ORDER)
        .setOutputKeySortOrder(new SortOrder[] {SortOrder.ASC, SortOrder.ASC, SortOrder.ASC})
        .setOutputGroupingColumns(GROUP)
        .setPartitionColumns(GROUP)
        .setPartitionerClass(ByTask.class);
  }

  void send(long task, String place, long seq, DataOutputBuffer message) throws IOException {
    key.setBigint(0, task);
    key.setString(1, place.getBytes(UTF_8));
    key.setBigint(2, seq);
    value.setString(
        0, Base64.getEncoder().encode(Arrays.copyOf(message.getData(), message.getLength())));
    context.write(key, value);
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
      return Math.floorMod(taskOf(key), workers);
    }
  }
}
