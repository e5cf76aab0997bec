package mrcompat.task;

import com.aliyun.odps.data.Record;
import com.aliyun.odps.mapred.ReducerBase;
import com.aliyun.odps.mapred.TaskContext;
import java.io.IOException;
import java.util.Iterator;
import mrcompat.tables.TableOutput;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.TaskType;

/** The reducer of a step's first native job: each call of reduce is one of Hadoop's map tasks. */
public final class MapWorker extends ReducerBase {
  private Plan plan;

  @Override
  public void setup(TaskContext context) throws IOException {
    plan = Plan.of(context);
  }

  @Override
  public void reduce(Record key, Iterator<Record> messages, TaskContext context)
      throws IOException {
    int number = Shuffle.taskOf(key);
    messages.next(); // The start signal.
    HadoopTask task = new HadoopTask(context, plan, TaskType.MAP, number);
    task.store.setSplit(plan.splits.get(number), messages);
    Mappers.Output output =
        () ->
            plan.reduceTasks == 0
                ? task.openOutput(TaskCounter.MAP_OUTPUT_RECORDS)
                : new MapOutput(
                        task,
                        new PairRouter.Outbox(new TableOutput(context, TableOutput.PAIRS), number))
                    .collector();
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
}
