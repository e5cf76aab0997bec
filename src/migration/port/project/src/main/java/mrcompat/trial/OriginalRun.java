package mrcompat.trial;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import mrcompat.driver.ClusterProvider;
import mrcompat.driver.Driver;
import mrcompat.driver.Journal;
import mrcompat.files.StoreFileSystem;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.LocalJobRunner;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.security.Credentials;

/** Runs the job's own jar on Hadoop's local runner, with neither of them rewritten. */
public final class OriginalRun {
  private OriginalRun() {}

  /** The arguments are the folder that stands for HDFS, the main class, and the job's own. */
  public static void main(String[] args) throws Throwable {
    StoreFileSystem.mount(new FolderStore(new File(args[0])));
    ClusterProvider.use(Runner::new);
    Throwable failure = Driver.callMain(args[1], Arrays.copyOfRange(args, 2, args.length));
    if (failure != null) {
      throw failure;
    }
  }

  /** Hadoop's runner, which also notes how each step ended. */
  private static final class Runner extends LocalJobRunner {
    private static final int POLL_MILLIS = 20;

    Runner(Configuration conf) throws IOException {
      super(conf);
    }

    @Override
    public JobStatus submitJob(JobID id, String folder, Credentials credentials)
        throws IOException {
      String name = new JobConf(new Path(folder, "job.xml")).getJobName();
      JobStatus status = super.submitJob(id, folder, credentials);
      while (!status.isJobComplete()) {
        java.util.concurrent.locks.LockSupport.parkNanos(POLL_MILLIS * 1_000_000L);
      }
      if (status.getState() == JobStatus.State.SUCCEEDED) {
        Journal.stepSucceeded(name, getJobCounters(id));
      } else {
        Journal.note(Journal.FAILURE, name);
      }
      return status;
    }

    @Override
    public String getStagingAreaDir() throws IOException {
      return "file:" + new File(Driver.temporaryFolder(), "staging").getAbsolutePath();
    }
  }
}
