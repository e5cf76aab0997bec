package mrcompat.driver;

import static mrcompat.Words.say;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import mrcompat.bridge.KeyOrder;
import mrcompat.files.PathNames;
import mrcompat.files.Stat;
import mrcompat.files.StoreFileSystem;
import mrcompat.tables.NativeStep;
import mrcompat.tables.Partition;
import mrcompat.tables.Row;
import mrcompat.task.HadoopTask;
import mrcompat.task.Plan;
import mrcompat.task.Serial;
import mrcompat.task.TaskReport;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.FileOutputFormat;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.JobContext;
import org.apache.hadoop.mapred.JobContextImpl;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.OutputCommitter;

/**
 * Does for one Hadoop job what its application master would: starts the tasks, and commits their
 * files.
 */
final class Step {
  /** Each run but the last found a file that the tasks lacked. */
  private static final int MOST_RUNS = 10;

  private final TableStore store;
  private final JobID id;
  private final JobConf conf;
  private final Plan plan = new Plan();
  private final NativeStep step = new NativeStep();

  /** Holds what no one needs once the step is over. */
  private final String scratch = "/.mrcompat/" + TableStore.newId();

  private Map<String, File> filesAside;

  Step(TableStore store, JobID id, JobConf conf) {
    this.store = store;
    this.id = id;
    this.conf = conf;
  }

  Counters run(Path submitFolder) throws IOException, InterruptedException, ClassNotFoundException {
    if (conf.getNumReduceTasks() > 0) {
      // Throws if the order of the keys is not known, which is better now than in a task.
      new KeyOrder(conf);
    }
    Path output = FileOutputFormat.getOutputPath(conf);
    plan.jobId = id.toString();
    plan.outputFolder = output == null ? scratch : StoreFileSystem.nameOf(output, conf);
    Splits splits = new Splits(store, conf);
    plan.splits.addAll(splits.read(id, submitFolder));
    step.inputs.addAll(splits.partitions);
    step.mapTasks = plan.splits.size();
    step.reduceTasks = conf.getNumReduceTasks();

    JobContext context = new JobContextImpl(conf, id);
    OutputCommitter committer = HadoopTask.committerOf(conf, id);
    committer.setupJob(context);
    boolean isDone = false;
    try {
      List<TaskReport> reports = runTasks();
      publish(reports);
      committer.commitJob(context);
      isDone = true;
      Counters counters = new Counters();
      for (TaskReport report : reports) {
        counters.incrAllCounters(report.counters());
      }
      return counters;
    } finally {
      if (!isDone) {
        committer.abortJob(context, JobStatus.State.FAILED);
      }
      store.delete(scratch);
    }
  }

  /**
   * A task cannot fetch a file. One that lacks a file says so and stops, and the step runs again.
   */
  private List<TaskReport> runTasks() throws IOException {
    Shipment shipment = new Shipment(conf, plan);
    shipment.addCache();
    shipment.addLikelyFiles();
    plan.setSettings(conf);
    step.shipped = shipment.file;
    Partition start = store.newPartition(scratch);
    store.warehouse.write(start, rows -> rows.accept(new Row(Plan.START_ROW, 0, null, null)));
    step.inputs.add(start);

    for (int run = 1; ; run++) {
      List<TaskReport> reports = runOnce();
      Set<String> lacking = new TreeSet<>();
      reports.forEach(report -> lacking.addAll(report.lacking));
      if (lacking.isEmpty()) {
        return reports;
      }
      store.warehouse.dropPartition(step.output);
      if (run == MOST_RUNS) {
        throw new IOException(
            say(
                "After %d runs, tasks still ask for more files: %s. Put them in the distributed"
                    + " cache.",
                "运行 %d 次之后，任务仍在请求更多文件：%s。请把它们放入分布式缓存。", run, lacking));
      }
      System.err.println(
          say(
              "Tasks read %s, so the step runs again with a copy for each task.",
              "任务读取了 %s，因此把它分发给每个任务后重新运行该步骤。", lacking));
      for (String path : lacking) {
        shipment.addAsked(path);
      }
    }
  }

  private List<TaskReport> runOnce() throws IOException {
    step.id = TableStore.newId();
    step.output = store.newPartition(plan.outputFolder);
    step.aside = store.newPartition(scratch);
    plan.outputPartition = step.output.name;
    plan.asidePartition = step.aside.name;
    step.plan = Driver.temporaryFile();
    Files.write(step.plan.toPath(), Serial.bytesOf(plan));
    try {
      store.warehouse.run(step);
      filesAside = store.downloads.fetch(step.aside);
      return readReports();
    } catch (IOException e) {
      store.warehouse.dropPartition(step.output);
      throw e;
    }
  }

  /** Success is believed only if every task reported, and every record that was sent arrived. */
  private List<TaskReport> readReports() throws IOException {
    List<TaskReport> reports = new ArrayList<>();
    long inTransit = 0;
    for (int task = 0; task < step.mapTasks + step.reduceTasks; task++) {
      File file = filesAside.get(plan.reportId(task));
      if (file == null) {
        throw new IOException(
            say(
                "The job ended, but task %d of %d did not report.",
                "作业已结束，但第 %d 个任务（共 %d 个）没有汇报结果。", task + 1, step.mapTasks + step.reduceTasks));
      }
      TaskReport report =
          Serial.read(
              TaskReport.class, new ByteArrayInputStream(Files.readAllBytes(file.toPath())));
      if (!report.isSandboxed) {
        Journal.note(Journal.UNSANDBOXED, conf.getJobName());
      }
      inTransit += report.recordsSent - report.recordsReceived;
      reports.add(report);
    }
    if (inTransit != 0 && reports.stream().allMatch(report -> report.lacking.isEmpty())) {
      throw new IOException(
          say(
              "The records that mappers sent and reducers received differ by %d.",
              "Mapper 发出与 Reducer 收到的记录数相差 %d。", inTransit));
    }
    return reports;
  }

  /** Files appear only after the step, so a reducer would have missed what a mapper left for it. */
  private void refuseFilesBetweenTasks(List<TaskReport> reports) throws IOException {
    Set<String> consulted = new HashSet<>();
    reports
        .subList(step.mapTasks, reports.size())
        .forEach(report -> consulted.addAll(report.consulted));
    for (TaskReport mapper : reports.subList(0, step.mapTasks)) {
      for (String file : mapper.written.keySet()) {
        if (!plan.isOutput(file)
            && consulted.stream().anyMatch(path -> PathNames.isWithin(file, path))) {
          throw new IOException(
              say(
                  "A reducer reads %s, which a mapper of its step writes.",
                  "Reducer 读取的 %s 是同一步骤的 Mapper 写出的。", file));
        }
      }
    }
  }

  private void publish(List<TaskReport> reports) throws IOException {
    Map<String, Folder.Entry> output = new TreeMap<>();
    Map<String, Folder.Entry> elsewhere = new TreeMap<>();
    for (TaskReport report : reports) {
      for (Map.Entry<String, Long> file : report.written.entrySet()) {
        String path = file.getKey();
        boolean isOutput = plan.isOutput(path);
        Stat stat = Stat.file(file.getValue(), System.currentTimeMillis());
        Folder.Entry entry =
            new Folder.Entry(isOutput ? step.output : step.aside, plan.idOf(path), stat);
        if ((isOutput ? output : elsewhere).put(path, entry) != null) {
          store.warehouse.dropPartition(step.output);
          throw new IOException(say("Two tasks wrote %s.", "有两个任务都写入了 %s。", path));
        }
      }
    }
    refuseFilesBetweenTasks(reports);
    for (TaskReport report : reports) {
      for (String path : report.deleted) {
        store.delete(path);
      }
    }
    store.publish(plan.outputFolder, output);
    for (Map.Entry<String, Folder.Entry> file : elsewhere.entrySet()) {
      store.upload(store.downloads.copyOf(file.getValue()), file.getKey());
    }
  }
}
