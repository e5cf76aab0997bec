package mrcompat.tables;

import static mrcompat.Words.say;

import com.aliyun.odps.OdpsException;
import com.aliyun.odps.data.TableInfo;
import com.aliyun.odps.data.TableInfo.TableInfoBuilder;
import com.aliyun.odps.mapred.JobClient;
import com.aliyun.odps.mapred.conf.JobConf;
import com.aliyun.odps.mapred.conf.SessionState;
import com.aliyun.odps.mapred.utils.InputUtils;
import com.aliyun.odps.mapred.utils.OutputUtils;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import mrcompat.task.MapWorker;
import mrcompat.task.PairRouter;
import mrcompat.task.Plan;
import mrcompat.task.ReduceWorker;
import mrcompat.task.Shuffle;
import mrcompat.task.SplitRouter;

/** Submits jobs, which the SDK does in one way for the service and for its local runner. */
public abstract class SdkWarehouse implements Warehouse {
  /** The service allows no more. Past that, a worker runs several tasks in turn. */
  private static final int MOST_WORKERS = 2000;

  /** The warehouse that odpscmd's session points to. */
  public static Warehouse ofSession() {
    SessionState session = SessionState.get();
    if (session.getOdps() == null) {
      throw new IllegalStateException(
          say(
              "Start this jar with odpscmd's jar command: see submit.sql.",
              "请用 odpscmd 的 jar 命令启动这个 jar，参见 submit.sql。"));
    }
    if (!session.isLocalRun()) {
      return new ServiceWarehouse(session.getOdps(), session.getTunnelEndpoint());
    }
    File folder = new File(System.getProperty("odps.runner.warehouseDir", "warehouse"));
    return new LocalWarehouse(folder, session.getOdps().getDefaultProject());
  }

  abstract void addResource(String name, File content) throws IOException;

  abstract void dropResource(String name) throws IOException;

  /** Called for each partition that a job has written. */
  void written(Partition partition) throws IOException {}

  @Override
  public synchronized void run(NativeJob spec) throws IOException {
    JobConf job = new JobConf();
    for (Partition input : spec.inputs) {
      InputUtils.addTable(infoOf(input).build(), job);
    }
    job.setMapperClass(spec.isReduce ? PairRouter.class : SplitRouter.class);
    job.setReducerClass(spec.isReduce ? ReduceWorker.class : MapWorker.class);
    job.setNumReduceTasks(Math.min(spec.tasks, MOST_WORKERS));
    Shuffle.describe(job);

    String plan = "mrcompat_" + spec.id + "_plan";
    String shipped = "mrcompat_" + spec.id + "_files";
    job.set(Plan.RESOURCE, plan);
    job.set(Plan.SHIPPED_RESOURCE, shipped);
    List<String> resources = new ArrayList<>(Arrays.asList(plan, shipped));
    if (job.getResources() != null) {
      resources.addAll(Arrays.asList(job.getResources()));
    }
    job.setResources(String.join(",", resources));
    try {
      addResource(plan, spec.plan);
      addResource(shipped, spec.shipped);
      submit(job, spec.outputs);
    } finally {
      dropResource(plan);
      dropResource(shipped);
    }
  }

  @Override
  public synchronized void runImport(String source, Partition output, Partition lengths)
      throws IOException {
    String[] tableAndPartition = source.split("/", 2);
    String[] names = tableAndPartition[0].split("\\.", 2);
    TableInfoBuilder table = TableInfo.builder().tableName(names[names.length - 1]);
    if (names.length == 2) {
      table.projectName(names[0]);
    }
    if (tableAndPartition.length == 2) {
      table.partSpec(tableAndPartition[1]);
    }
    JobConf job = new JobConf();
    InputUtils.addTable(table.build(), job);
    job.setMapperClass(ImportMapper.class);
    job.setNumReduceTasks(0);
    job.set(ImportMapper.ID_PREFIX, output.idOf(""));
    Map<String, Partition> outputs = new TreeMap<>();
    outputs.put(TableOutput.OUTPUT, output);
    outputs.put(TableOutput.ASIDE, lengths);
    submit(job, outputs);
  }

  private void submit(JobConf job, Map<String, Partition> outputs) throws IOException {
    outputs.forEach(
        (label, output) -> OutputUtils.addTable(infoOf(output).label(label).build(), job));
    Thread thread = Thread.currentThread();
    ClassLoader driverLoader = thread.getContextClassLoader();
    // Tasks must not get the driver's classes. The local runner casts the loader to this type.
    try (URLClassLoader taskLoader = new URLClassLoader(new URL[0], getClass().getClassLoader())) {
      thread.setContextClassLoader(taskLoader);
      job.setClassLoader(taskLoader);
      JobClient.runJob(job);
    } catch (OdpsException | RuntimeException e) {
      // The local runner wraps a task's own failure twice.
      boolean isWrapped =
          e.getCause() instanceof OdpsException && e.getCause().getCause() instanceof IOException;
      throw isWrapped ? (IOException) e.getCause().getCause() : new IOException(e);
    } finally {
      thread.setContextClassLoader(driverLoader);
    }
    for (Partition output : outputs.values()) {
      written(output);
    }
  }

  private static TableInfoBuilder infoOf(Partition partition) {
    return TableInfo.builder()
        .tableName(partition.table)
        .partSpec(Partition.COLUMN + "=" + partition.name);
  }
}
