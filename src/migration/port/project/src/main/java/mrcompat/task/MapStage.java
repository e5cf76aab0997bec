package mrcompat.task;

import com.aliyun.odps.data.Record;
import com.aliyun.odps.mapred.ReducerBase;
import com.aliyun.odps.mapred.TaskContext;
import java.io.IOException;
import java.util.Iterator;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.TaskType;

/** The second stage: each call of reduce is one of Hadoop's map tasks. */
public final class MapStage extends ReducerBase {
  private Plan plan;
  private int reduceTasks;

  @Override
  public void setup(TaskContext context) throws IOException {
    plan = Plan.of(context);
    reduceTasks = plan.reduceTasks();
  }

  @Override
  public void reduce(Record key, Iterator<Record> messages, TaskContext context)
      throws IOException {
    int number = Shuffle.taskOf(key);
    messages.next(); // The start signal.
    if (reduceTasks == 0) {
      if (number < plan.splits.size()) {
        HadoopTask task =
            new HadoopTask(context, plan, TaskType.MAP, number, ReduceStage.tablesOf(context));
        map(task, number, messages, () -> task.openOutput(TaskCounter.MAP_OUTPUT_RECORDS));
      }
      return;
    }
    Shuffle shuffle =
        new Shuffle(context, context.createOutputKeyRecord(), context.createOutputValueRecord());
    if (number == 0) {
      signal(shuffle, ReduceStage.START);
    }
    if (number < plan.splits.size()) {
      HadoopTask task =
          new HadoopTask(context, plan, TaskType.MAP, number, ReduceStage.relayOf(shuffle, number));
      map(task, number, messages, () -> new MapOutput(task, shuffle).collector());
      if (!task.report.lacking.isEmpty()) {
        signal(shuffle, ReduceStage.STOP);
      }
    }
  }

  private void map(HadoopTask task, int number, Iterator<Record> messages, Mappers.Output output)
      throws IOException {
    task.store.setSplit(plan.splits.get(number), messages);
    task.run(
        () -> {
          Object split = plan.splits.get(number).deserialize(task.conf);
          if (task.conf.getUseNewMapper()) {
            Mappers.runNew(task, (org.apache.hadoop.mapreduce.InputSplit) split, output);
          } else {
            Mappers.runOld(task, (org.apache.hadoop.mapred.InputSplit) split, output);
          }
        });
  }

  private void signal(Shuffle shuffle, int signal) throws IOException {
    DataOutputBuffer message = new DataOutputBuffer();
    message.writeByte(signal);
    for (int task = 0; task < reduceTasks; task++) {
      shuffle.send(task, Shuffle.FIRST, signal, message);
    }
  }
}
