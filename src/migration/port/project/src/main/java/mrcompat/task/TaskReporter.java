package mrcompat.task;

import com.aliyun.odps.mapred.TaskContext;
import org.apache.hadoop.mapred.Counters;
import org.apache.hadoop.mapred.InputSplit;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.StatusReporter;

/** A task's counters and its signs of life, for both APIs. */
final class TaskReporter extends StatusReporter implements Reporter {
  final Counters counters = new Counters();
  InputSplit split;

  private final TaskContext context;

  TaskReporter(TaskContext context) {
    this.context = context;
  }

  @Override
  public Counters.Counter getCounter(Enum<?> name) {
    return counters.findCounter(name);
  }

  @Override
  public Counters.Counter getCounter(String group, String name) {
    return counters.findCounter(group, name);
  }

  @Override
  public void incrCounter(Enum<?> name, long amount) {
    getCounter(name).increment(amount);
  }

  @Override
  public void incrCounter(String group, String name, long amount) {
    getCounter(group, name).increment(amount);
  }

  @Override
  public InputSplit getInputSplit() {
    if (split == null) {
      throw new UnsupportedOperationException("Input only available on map");
    }
    return split;
  }

  @Override
  public void progress() {
    context.progress();
  }

  @Override
  public void setStatus(String status) {
    progress();
  }

  @Override
  public float getProgress() {
    return 0;
  }
}
