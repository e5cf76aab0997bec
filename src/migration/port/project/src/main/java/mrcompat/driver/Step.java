package mrcompat.driver;

import static mrcompat.Words.say;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import mrcompat.bridge.KeyOrder;
import mrcompat.files.StoreFileSystem;
import mrcompat.tables.Partition;
import mrcompat.tables.Row;
import mrcompat.tables.TableOutput;
import mrcompat.task.HadoopTask;
import mrcompat.task.Plan;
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
 *
 * <p>The two phases are two native jobs. One Pipeline would spare a table between them, but on the
 * service a pipeline's worker guesses its stage from its name, which several inputs change.
 */
final class Step {
  private final TableStore store;
  private final JobID id;
  private final JobConf conf;
  private final Plan plan = new Plan();
  private final Phase map;
  private final Phase reduce;

  /** Holds what no one needs once the step is over. */
  private final String scratch = TableStore.newScratchFolder();

  Step(TableStore store, JobID id, JobConf conf) {
    this.store = store;
    this.id = id;
    this.conf = conf;
    map = new Phase(store, conf, plan, scratch);
    reduce = new Phase(store, conf, plan, scratch);
  }

  Counters run(Path submitFolder) throws IOException, InterruptedException, ClassNotFoundException {
    makePlan(submitFolder);
    JobContext context = new JobContextImpl(conf, id);
    OutputCommitter committer = HadoopTask.committerOf(conf, id);
    committer.setupJob(context);
    try {
      runPhases(committer, context);
    } finally {
      store.delete(scratch);
    }
    committer.commitJob(context);
    Counters counters = new Counters();
    for (Phase phase : Arrays.asList(map, reduce)) {
      for (TaskReport report : phase.reports) {
        counters.incrAllCounters(report.counters());
      }
    }
    return counters;
  }

  private void makePlan(Path submitFolder) throws IOException {
    plan.reduceTasks = conf.getNumReduceTasks();
    if (plan.reduceTasks > 0) {
      // Throws if the order of the keys is not known, which is better now than in a task.
      new KeyOrder(conf);
    }
    Path output = FileOutputFormat.getOutputPath(conf);
    plan.jobId = id.toString();
    plan.outputFolder = output == null ? scratch : StoreFileSystem.nameOf(output, conf);
    Splits splits = new Splits(store, conf);
    plan.splits.addAll(splits.read(id, submitFolder));
    map.job.inputs.addAll(splits.partitions);
    map.job.tasks = plan.splits.size();
    reduce.job.isReduce = true;
    reduce.job.tasks = plan.reduceTasks;
  }

  private void runPhases(OutputCommitter committer, JobContext context) throws IOException {
    Map<String, Folder.Entry> output = new TreeMap<>();
    try {
      Partition start = store.newPartition(scratch);
      store.warehouse.write(start, rows -> rows.accept(new Row(Plan.START_ROW, 0, null, null)));
      run(map, start, output);
      if (map.pairs() > 0) {
        reduce.job.inputs.add(map.job.outputs.get(TableOutput.PAIRS));
      }
      run(reduce, start, output);
      if (map.pairs() != reduce.pairs()) {
        throw new IOException(
            say(
                "Mappers sent %d pairs, and reducers received %d.",
                "Mapper 发出了 %d 条记录，而 Reducer 收到 %d 条。", map.pairs(), reduce.pairs()));
      }
    } catch (IOException | RuntimeException e) {
      map.dropOutput();
      reduce.dropOutput();
      committer.abortJob(context, JobStatus.State.FAILED);
      throw e;
    }
    store.publish(plan.outputFolder, output);
  }

  private static void run(Phase phase, Partition start, Map<String, Folder.Entry> output)
      throws IOException {
    if (phase.job.tasks > 0) {
      phase.job.inputs.add(start);
      phase.run();
      for (Map.Entry<String, Folder.Entry> file : phase.output.entrySet()) {
        Phase.addOnce(output, file.getKey(), file.getValue());
      }
    }
  }
}
