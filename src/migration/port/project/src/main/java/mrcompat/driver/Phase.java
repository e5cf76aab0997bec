package mrcompat.driver;

import static mrcompat.Words.say;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import mrcompat.files.Stat;
import mrcompat.tables.NativeJob;
import mrcompat.tables.Partition;
import mrcompat.tables.TableOutput;
import mrcompat.task.Plan;
import mrcompat.task.Serial;
import mrcompat.task.TaskReport;
import org.apache.hadoop.mapred.JobConf;

/** The map tasks or the reduce tasks of a step, run as one native job. */
final class Phase {
  /** Each run but the last found a file that the tasks lacked. */
  private static final int MOST_RUNS = 10;

  final NativeJob job = new NativeJob();
  final List<TaskReport> reports = new ArrayList<>();

  /** What the tasks wrote below the step's output path. No one sees it until it is published. */
  final Map<String, Folder.Entry> output = new TreeMap<>();

  private final TableStore store;
  private final JobConf conf;
  private final Plan plan;
  private final String scratch;

  Phase(TableStore store, JobConf conf, Plan plan, String scratch) {
    this.store = store;
    this.conf = conf;
    this.plan = plan;
    this.scratch = scratch;
  }

  /**
   * A task cannot fetch a file. One that lacks a file says so and stops, and the tasks run again.
   */
  void run() throws IOException {
    Shipment shipment = new Shipment(conf, plan);
    shipment.addCache();
    shipment.addLikelyFiles();
    plan.setSettings(conf);
    job.shipped = shipment.file;
    for (int run = 1; ; run++) {
      runOnce();
      Set<String> lacking = new TreeSet<>();
      reports.forEach(report -> lacking.addAll(report.lacking));
      if (lacking.isEmpty()) {
        break;
      }
      dropOutput();
      if (run == MOST_RUNS) {
        throw new IOException(
            say(
                "After %d runs, tasks still ask for more files: %s. Put them in the distributed"
                    + " cache.",
                "运行 %d 次之后，任务仍在请求更多文件：%s。请把它们放入分布式缓存。", run, lacking));
      }
      System.err.println(
          say(
              "Tasks read %s, so they run again with a copy each.",
              "任务读取了 %s，因此把它分发给每个任务后重新运行。", lacking));
      for (String path : lacking) {
        shipment.addAsked(path);
      }
    }
    collectFiles();
  }

  private void runOnce() throws IOException {
    job.id = TableStore.newId();
    job.outputs.put(TableOutput.OUTPUT, store.newPartition(plan.outputFolder));
    job.outputs.put(TableOutput.ASIDE, store.newPartition(scratch));
    if (!job.isReduce && plan.reduceTasks > 0) {
      job.outputs.put(TableOutput.PAIRS, store.newPartition(scratch));
    }
    plan.outputPartition = job.outputs.get(TableOutput.OUTPUT).name;
    plan.asidePartition = job.outputs.get(TableOutput.ASIDE).name;
    job.plan = Driver.temporaryFile();
    Files.write(job.plan.toPath(), Serial.bytesOf(plan));
    store.warehouse.run(job);

    // Success is believed only if every task reported.
    Map<String, File> aside = store.downloads.fetch(job.outputs.get(TableOutput.ASIDE));
    reports.clear();
    for (int task = 0; task < job.tasks; task++) {
      File file = aside.get(plan.reportId(task));
      if (file == null) {
        throw new IOException(
            say(
                "The job ended, but task %d of %d did not report.",
                "作业已结束，但第 %d 个任务（共 %d 个）没有汇报结果。", task + 1, job.tasks));
      }
      reports.add(Serial.read(TaskReport.class, Files.newInputStream(file.toPath())));
    }
    if (!reports.stream().allMatch(report -> report.isSandboxed)) {
      Journal.note(Journal.UNSANDBOXED, conf.getJobName());
    }
  }

  /** What tasks did outside the output takes effect at once, as it does on HDFS. */
  private void collectFiles() throws IOException {
    Map<String, Folder.Entry> elsewhere = new TreeMap<>();
    for (TaskReport report : reports) {
      for (Map.Entry<String, Long> file : report.written.entrySet()) {
        String path = file.getKey();
        boolean isOutput = plan.isOutput(path);
        Partition partition = job.outputs.get(isOutput ? TableOutput.OUTPUT : TableOutput.ASIDE);
        Stat stat = Stat.file(file.getValue(), System.currentTimeMillis());
        addOnce(
            isOutput ? output : elsewhere,
            path,
            new Folder.Entry(partition, plan.idOf(path), stat));
      }
    }
    for (TaskReport report : reports) {
      for (String path : report.deleted) {
        store.delete(path);
      }
    }
    for (Map.Entry<String, Folder.Entry> file : elsewhere.entrySet()) {
      store.upload(store.downloads.copyOf(file.getValue()), file.getKey());
    }
    if (output.values().stream().allMatch(entry -> entry.stat.length == 0)) {
      dropOutput();
    }
  }

  /** The rows of two such files would be mixed. */
  static void addOnce(Map<String, Folder.Entry> files, String path, Folder.Entry entry)
      throws IOException {
    if (files.put(path, entry) != null) {
      throw new IOException(say("Two tasks wrote %s.", "有两个任务都写入了 %s。", path));
    }
  }

  void dropOutput() throws IOException {
    Partition partition = job.outputs.remove(TableOutput.OUTPUT);
    if (partition != null) {
      store.warehouse.dropPartition(partition);
    }
  }

  /** The pairs that the tasks sent, or received. */
  long pairs() {
    return reports.stream().mapToLong(report -> report.pairs).sum();
  }
}
