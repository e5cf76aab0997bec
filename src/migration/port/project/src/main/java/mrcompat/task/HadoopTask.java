package mrcompat.task;

import com.aliyun.odps.mapred.TaskContext;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import mrcompat.tables.RowOutputStream;
import mrcompat.tables.TableOutput;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapred.FileOutputCommitter;
import org.apache.hadoop.mapred.FileOutputFormat;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.TaskAttemptContextImpl;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.util.ReflectionUtils;

/** What map and reduce tasks have in common: their settings, files, output and report. */
public final class HadoopTask {
  /** The job's own code. */
  interface Body {
    void run() throws IOException, InterruptedException, ClassNotFoundException;
  }

  final JobConf conf;
  final TaskAttemptID id;
  final TaskReporter reporter;
  final TaskReport report = new TaskReport();
  final TaskStore store;
  final TaskAttemptContext context;
  OutputCommitter committer;

  private final TaskContext worker;
  private final String reportId;

  HadoopTask(TaskContext worker, Plan plan, TaskType type, int number) {
    this.worker = worker;
    reportId = plan.reportId(number);
    store = new TaskStore(worker, plan, report);
    Sandbox.enter(store);
    conf = plan.newConf();
    Sandbox.adapt(conf);
    id = attemptOf(JobID.forName(plan.jobId), type, number);
    conf.set(MRJobConfig.ID, plan.jobId);
    conf.set(MRJobConfig.TASK_ID, id.getTaskID().toString());
    conf.set(MRJobConfig.TASK_ATTEMPT_ID, id.toString());
    conf.setInt(MRJobConfig.TASK_PARTITION, number);
    conf.setBoolean(MRJobConfig.TASK_ISMAP, type == TaskType.MAP);
    reporter = new TaskReporter(worker);
    context = new org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl(conf, id, reporter);
  }

  private static TaskAttemptID attemptOf(JobID job, TaskType type, int number) {
    return new TaskAttemptID(job.getJtIdentifier(), job.getId(), type, number, 0);
  }

  private static boolean hasNewOutput(JobConf conf) {
    return conf.getNumReduceTasks() == 0 ? conf.getUseNewMapper() : conf.getUseNewReducer();
  }

  /** The committer for the step as a whole. */
  public static OutputCommitter committerOf(JobConf conf, JobID job)
      throws IOException, InterruptedException, ClassNotFoundException {
    return committerOf(conf, new TaskAttemptContextImpl(conf, attemptOf(job, TaskType.MAP, 0)));
  }

  private static OutputCommitter committerOf(JobConf conf, TaskAttemptContext context)
      throws IOException, InterruptedException, ClassNotFoundException {
    if (!hasNewOutput(conf)) {
      return conf.getOutputCommitter();
    }
    return ReflectionUtils.newInstance(context.getOutputFormatClass(), conf)
        .getOutputCommitter(context);
  }

  /** Runs the body, and writes the report. */
  void run(Body body) throws IOException {
    try {
      TaskAttemptContextImpl attempt = new TaskAttemptContextImpl(conf, id);
      committer = committerOf(conf, context);
      Path folder = FileOutputFormat.getOutputPath(conf);
      if (folder != null) {
        FileOutputFormat.setWorkOutputPath(
            conf,
            committer instanceof FileOutputCommitter
                ? ((FileOutputCommitter) committer).getTaskAttemptPath(attempt)
                : folder);
      }
      committer.setupTask(attempt);
      body.run();
      if (!committer
              .getClass()
              .getName()
              .matches("org\\.apache\\.hadoop\\..*\\.FileOutputCommitter")
          && committer.needsTaskCommit(attempt)) {
        committer.commitTask(attempt);
      }
      store.finish();
    } catch (IOException
        | InterruptedException
        | ClassNotFoundException
        | RuntimeException
        | Error e) {
      if (report.lacking.isEmpty()) {
        throw new IOException(id + " failed", e);
      }
    }
    report.counters = WritableUtils.toByteArray(reporter.counters);
    try (OutputStream out =
        new RowOutputStream(reportId, new TableOutput(worker, TableOutput.ASIDE))) {
      out.write(Serial.bytesOf(report));
    }
  }

  /** Opens the job's output format, of either API. */
  @SuppressWarnings("unchecked")
  Collector openOutput(TaskCounter records)
      throws IOException, InterruptedException, ClassNotFoundException {
    Counter count = reporter.getCounter(records);
    if (hasNewOutput(conf)) {
      RecordWriter<Object, Object> writer =
          (RecordWriter<Object, Object>)
              ReflectionUtils.newInstance(context.getOutputFormatClass(), conf)
                  .getRecordWriter(context);
      return new Collector(count, writer::write, () -> writer.close(context));
    }
    String name = String.format(Locale.ROOT, "part-%05d", id.getTaskID().getId());
    org.apache.hadoop.mapred.RecordWriter<Object, Object> writer =
        conf.getOutputFormat().getRecordWriter(FileSystem.get(conf), conf, name, reporter);
    return new Collector(count, writer::write, () -> writer.close(reporter));
  }
}
