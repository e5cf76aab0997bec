package mrcompat.task;

import java.io.IOException;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.mapred.Counters;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.Task;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.lib.reduce.WrappedReducer;
import org.apache.hadoop.mapreduce.task.ReduceContextImpl;
import org.apache.hadoop.util.ReflectionUtils;

/** Runs a reducer or a combiner over sorted pairs. Hadoop's own classes do the grouping. */
@SuppressWarnings("unchecked")
final class Reducers {
  private Reducers() {}

  static void reduce(HadoopTask task, SortedPairs pairs)
      throws IOException, InterruptedException, ClassNotFoundException {
    Class<?> type =
        task.conf.getUseNewReducer() ? task.context.getReducerClass() : task.conf.getReducerClass();
    Collector output = task.openOutput(TaskCounter.REDUCE_OUTPUT_RECORDS);
    Counters.Counter groups = task.reporter.getCounter(TaskCounter.REDUCE_INPUT_GROUPS);
    Counters.Counter records = task.reporter.getCounter(TaskCounter.REDUCE_INPUT_RECORDS);
    run(task, type, task.conf.getOutputValueGroupingComparator(), pairs, output, groups, records);
    output.end.run();
  }

  /** Null if the job has none. */
  static Class<?> combinerOf(HadoopTask task) throws ClassNotFoundException {
    return task.conf.getCombinerClass() != null
        ? task.conf.getCombinerClass()
        : task.context.getCombinerClass();
  }

  static void combine(HadoopTask task, SortedPairs pairs, Collector.Pairs next)
      throws IOException, InterruptedException, ClassNotFoundException {
    Collector output =
        new Collector(task.reporter.getCounter(TaskCounter.COMBINE_OUTPUT_RECORDS), next, () -> {});
    Counters.Counter records = task.reporter.getCounter(TaskCounter.COMBINE_INPUT_RECORDS);
    run(
        task,
        combinerOf(task),
        task.conf.getCombinerKeyGroupingComparator(),
        pairs,
        output,
        new Counters.Counter(),
        records);
  }

  private static void run(
      HadoopTask task,
      Class<?> type,
      RawComparator<Object> grouping,
      SortedPairs pairs,
      Collector output,
      Counters.Counter groups,
      Counters.Counter records)
      throws IOException, InterruptedException {
    JobConf conf = task.conf;
    Class<Object> keyClass = (Class<Object>) conf.getMapOutputKeyClass();
    Class<Object> valueClass = (Class<Object>) conf.getMapOutputValueClass();
    Object reducer = ReflectionUtils.newInstance(type, conf);
    if (reducer instanceof Reducer) {
      ReduceContextImpl<Object, Object, Object, Object> context =
          new ReduceContextImpl<>(
              conf,
              task.id,
              pairs,
              groups,
              records,
              output,
              task.committer,
              task.reporter,
              grouping,
              keyClass,
              valueClass);
      ((Reducer<Object, Object, Object, Object>) reducer)
          .run(new WrappedReducer<>().getReducerContext(context));
      return;
    }
    org.apache.hadoop.mapred.Reducer<Object, Object, Object, Object> old =
        (org.apache.hadoop.mapred.Reducer<Object, Object, Object, Object>) reducer;
    Task.CombineValuesIterator<Object, Object> values =
        new Task.CombineValuesIterator<>(
            pairs, grouping, keyClass, valueClass, conf, task.reporter, records);
    for (; values.more(); values.nextKey()) {
      groups.increment(1);
      old.reduce(values.getKey(), values, output, task.reporter);
    }
    old.close();
  }
}
