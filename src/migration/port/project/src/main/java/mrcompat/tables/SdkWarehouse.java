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
import com.aliyun.odps.pipeline.Pipeline;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mrcompat.task.MapStage;
import mrcompat.task.Plan;
import mrcompat.task.ReduceStage;
import mrcompat.task.RouteStage;
import mrcompat.task.Shuffle;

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
  public synchronized void run(NativeStep step) throws IOException {
    JobConf job = new JobConf();
    for (Partition input : step.inputs) {
      InputUtils.addTable(infoOf(input).build(), job);
    }
    Pipeline.Builder stages = Pipeline.builder().addMapper(RouteStage.class);
    Shuffle.describe(stages).addReducer(MapStage.class).setNumTasks(workersFor(step.mapTasks));
    if (step.reduceTasks > 0) {
      Shuffle.describe(stages)
          .addReducer(ReduceStage.class)
          .setNumTasks(workersFor(step.reduceTasks));
    }
    Pipeline.toJobConf(job, stages.createPipeline());

    String plan = "mrcompat_" + step.id + "_plan";
    String shipped = "mrcompat_" + step.id + "_files";
    job.set(Plan.RESOURCE, plan);
    job.set(Plan.SHIPPED_RESOURCE, shipped);
    List<String> resources = new ArrayList<>(Arrays.asList(plan, shipped));
    if (job.getResources() != null) {
      resources.addAll(Arrays.asList(job.getResources()));
    }
    job.setResources(String.join(",", resources));
    try {
      addResource(plan, step.plan);
      addResource(shipped, step.shipped);
      submit(job, step.output, step.aside);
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
    submit(job, output, lengths);
  }

  private void submit(JobConf job, Partition output, Partition aside) throws IOException {
    OutputUtils.addTable(infoOf(output).label(TableOutput.OUTPUT).build(), job);
    OutputUtils.addTable(infoOf(aside).label(TableOutput.ASIDE).build(), job);
    Thread thread = Thread.currentThread();
    ClassLoader driverLoader = thread.getContextClassLoader();
    // Tasks must not get the driver's classes. The local runner casts the loader to this type.
    try (URLClassLoader taskLoader = new URLClassLoader(new URL[0], getClass().getClassLoader())) {
      thread.setContextClassLoader(taskLoader);
      job.setClassLoader(taskLoader);
      JobClient.runJob(job);
    } catch (OdpsException | RuntimeException e) {
      throw new IOException(e);
    } finally {
      thread.setContextClassLoader(driverLoader);
    }
    written(output);
    written(aside);
  }

  private static TableInfoBuilder infoOf(Partition partition) {
    return TableInfo.builder()
        .tableName(partition.table)
        .partSpec(Partition.COLUMN + "=" + partition.name);
  }

  private static int workersFor(int tasks) {
    return Math.max(1, Math.min(tasks, MOST_WORKERS));
  }
}
