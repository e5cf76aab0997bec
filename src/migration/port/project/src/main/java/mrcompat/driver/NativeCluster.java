package mrcompat.driver;

import static mrcompat.Words.say;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.LocalJobRunner;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.JobPriority;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.JobSubmissionFiles;
import org.apache.hadoop.security.Credentials;

/**
 * Runs each step as it is submitted. Hadoop's local runner answers the other questions about a
 * cluster.
 */
final class NativeCluster extends LocalJobRunner {
  private static final Map<JobID, JobStatus> STATUSES = new ConcurrentHashMap<>();
  private static final Map<JobID, Counters> COUNTERS = new ConcurrentHashMap<>();

  private static final AtomicInteger STEPS = new AtomicInteger();

  NativeCluster(Configuration conf) throws IOException {
    super(conf);
  }

  /** The inherited counter is not safe for a driver that submits from several threads. */
  @Override
  public JobID getNewJobID() {
    return new JobID("local0", STEPS.incrementAndGet());
  }

  @Override
  public String getStagingAreaDir() throws IOException {
    return "file:" + new File(Driver.temporaryFolder(), "staging").getAbsolutePath();
  }

  @Override
  public JobStatus submitJob(JobID id, String submitFolder, Credentials credentials)
      throws IOException {
    Path jobFile = JobSubmissionFiles.getJobConfPath(new Path(submitFolder));
    JobConf conf = new JobConf(jobFile);
    JobStatus.State state = JobStatus.State.FAILED;
    COUNTERS.put(id, new Counters());
    try {
      COUNTERS.put(id, new Step(Driver.store(), id, conf).run(new Path(submitFolder)));
      state = JobStatus.State.SUCCEEDED;
      Journal.stepSucceeded(conf.getJobName(), COUNTERS.get(id));
    } catch (Exception e) {
      // As on a cluster, the driver learns of it from the job's status.
      System.err.println(say("The step \"%s\" failed:", "步骤“%s”失败：", conf.getJobName()));
      e.printStackTrace();
      Journal.note(Journal.FAILURE, conf.getJobName());
    }
    Files.deleteIfExists(Paths.get(JobSubmissionFiles.getJobJar(new Path(submitFolder)).toUri()));
    STATUSES.put(
        id,
        new JobStatus(
            id,
            1,
            1,
            1,
            1,
            state,
            JobPriority.NORMAL,
            conf.getUser(),
            conf.getJobName(),
            jobFile.toString(),
            ""));
    return STATUSES.get(id);
  }

  @Override
  public JobStatus getJobStatus(JobID id) {
    return STATUSES.get(id);
  }

  @Override
  public Counters getJobCounters(JobID id) {
    return COUNTERS.get(id);
  }

  /** A step has ended before the driver can name it. */
  @Override
  public void killJob(JobID id) {}
}
