package mrcompat.task;

import java.io.IOException;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/** Counts pairs and passes them on, for a mapper, combiner or reducer of either API. */
final class Collector extends RecordWriter<Object, Object>
    implements OutputCollector<Object, Object> {
  /** Takes a key and a value. */
  interface Pairs {
    void accept(Object key, Object value) throws IOException, InterruptedException;
  }

  private final Counter count;
  private final Pairs pairs;
  final HadoopTask.Body end;

  Collector(Counter count, Pairs pairs, HadoopTask.Body end) {
    this.count = count;
    this.pairs = pairs;
    this.end = end;
  }

  @Override
  public void write(Object key, Object value) throws IOException, InterruptedException {
    pairs.accept(key, value);
    count.increment(1);
  }

  @Override
  public void collect(Object key, Object value) throws IOException {
    try {
      write(key, value);
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  /** Hadoop's contexts never close their writer. The task runs {@link #end}. */
  @Override
  public void close(TaskAttemptContext context) {}
}
