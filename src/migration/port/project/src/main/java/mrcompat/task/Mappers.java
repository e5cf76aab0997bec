package mrcompat.task;

import java.io.IOException;
import org.apache.hadoop.mapred.FileSplit;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapRunnable;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.lib.map.WrappedMapper;
import org.apache.hadoop.mapreduce.task.MapContextImpl;
import org.apache.hadoop.util.ReflectionUtils;

/** Runs the job's mapper over a split, through the job's input format. */
@SuppressWarnings("unchecked")
final class Mappers {
  /** Opens where the mapper's pairs go. */
  interface Output {
    Collector open() throws IOException, InterruptedException, ClassNotFoundException;
  }

  private Mappers() {}

  static void runNew(HadoopTask task, InputSplit split, Output output)
      throws IOException, InterruptedException, ClassNotFoundException {
    Mapper<Object, Object, Object, Object> mapper =
        (Mapper<Object, Object, Object, Object>)
            ReflectionUtils.newInstance(task.context.getMapperClass(), task.conf);
    RecordReader<Object, Object> reader =
        (RecordReader<Object, Object>)
            ReflectionUtils.newInstance(task.context.getInputFormatClass(), task.conf)
                .createRecordReader(split, task.context);
    Collector collector = output.open();
    Counter records = task.reporter.getCounter(TaskCounter.MAP_INPUT_RECORDS);
    MapContextImpl<Object, Object, Object, Object> counting =
        new MapContextImpl<Object, Object, Object, Object>(
            task.conf, task.id, reader, collector, task.committer, task.reporter, split) {
          @Override
          public boolean nextKeyValue() throws IOException, InterruptedException {
            return count(super.nextKeyValue(), records);
          }
        };
    Mapper<Object, Object, Object, Object>.Context context =
        new WrappedMapper<>().getMapContext(counting);
    reader.initialize(split, context);
    mapper.run(context);
    reader.close();
    collector.end.run();
  }

  static void runOld(HadoopTask task, org.apache.hadoop.mapred.InputSplit split, Output output)
      throws IOException, InterruptedException, ClassNotFoundException {
    JobConf conf = task.conf;
    if (split instanceof FileSplit) {
      conf.set(MRJobConfig.MAP_INPUT_FILE, ((FileSplit) split).getPath().toString());
      conf.setLong(MRJobConfig.MAP_INPUT_START, ((FileSplit) split).getStart());
      conf.setLong(MRJobConfig.MAP_INPUT_PATH, split.getLength());
    }
    task.reporter.split = split;
    CountingReader reader =
        new CountingReader(
            conf.getInputFormat().getRecordReader(split, conf, task.reporter),
            task.reporter.getCounter(TaskCounter.MAP_INPUT_RECORDS));
    Collector collector = output.open();
    MapRunnable<Object, Object, Object, Object> runner =
        ReflectionUtils.newInstance(conf.getMapRunnerClass(), conf);
    runner.run(reader, collector, task.reporter);
    reader.close();
    collector.end.run();
  }

  private static boolean count(boolean isRead, Counter records) {
    if (isRead) {
      records.increment(1);
    }
    return isRead;
  }

  /** The old API has no context to count in. */
  private static final class CountingReader
      implements org.apache.hadoop.mapred.RecordReader<Object, Object> {
    private final org.apache.hadoop.mapred.RecordReader<Object, Object> reader;
    private final Counter records;

    CountingReader(org.apache.hadoop.mapred.RecordReader<Object, Object> reader, Counter records) {
      this.reader = reader;
      this.records = records;
    }

    @Override
    public boolean next(Object key, Object value) throws IOException {
      return count(reader.next(key, value), records);
    }

    @Override
    public Object createKey() {
      return reader.createKey();
    }

    @Override
    public Object createValue() {
      return reader.createValue();
    }

    @Override
    public long getPos() throws IOException {
      return reader.getPos();
    }

    @Override
    public float getProgress() throws IOException {
      return reader.getProgress();
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
