import java.io.File;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.JobPriority;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.TaskCompletionEvent;
import org.apache.hadoop.mapreduce.protocol.ClientProtocol;
import org.apache.hadoop.mapreduce.protocol.ClientProtocolProvider;
import org.apache.hadoop.security.authorize.AccessControlList;

/** A cluster that notes each job that Hadoop's client submits, and says at once that it has finished. */
public class RecordingCluster extends ClientProtocolProvider {
  /** A driver sets this key to see its job fail. */
  private static final String FAILS = "recorder.fails";

  private static final Map<Object, JobStatus> STATUSES = new HashMap<>();
  private static int serial;

  /** Every Job connects anew when it is submitted, so this configuration is the one that the client completes. */
  @Override
  public ClientProtocol create(Configuration conf) {
    if (conf.getBoolean(LocalRun.KEY, false)) return null;
    Class<?>[] protocol = {ClientProtocol.class};
    return (ClientProtocol) Proxy.newProxyInstance(getClass().getClassLoader(), protocol, (self, method, args) ->
        switch (method.getName()) {
          case "getNewJobID" -> new JobID("recorded", ++serial);
          // Hadoop starts a process to learn the owner of a staging folder that already exists.
          case "getStagingAreaDir", "getSystemDir" -> new File(System.getProperty("staging"), "" + ++serial).toURI().toString();
          case "getQueueAdmins" -> new AccessControlList("*");
          case "submitJob" -> submit((JobID) args[0], new JobConf(conf));
          case "getJobStatus" -> STATUSES.get(args[0]);
          case "getJobCounters" -> new Counters();
          case "getTaskCompletionEvents" -> new TaskCompletionEvent[0];
          case "killJob", "setJobPriority" -> null;
          default -> throw new UnsupportedOperationException(method.getName());
        });
  }

  private static JobStatus submit(JobID id, JobConf conf) {
    if (Recorder.recording.exitCode == null) {
      Recorder.recording.steps.add(SubmittedStep.describe(conf));
      if (Recorder.launch.runsTasks) LocalRun.run(conf);
    }
    JobStatus.State state = conf.getBoolean(FAILS, false) ? JobStatus.State.FAILED : JobStatus.State.SUCCEEDED;
    STATUSES.put(id, new JobStatus(id, 1, 1, 1, 1, state, JobPriority.NORMAL, "user", conf.getJobName(), "job.xml", ""));
    return STATUSES.get(id);
  }

  @Override
  public ClientProtocol create(InetSocketAddress address, Configuration conf) {
    return create(conf);
  }

  @Override
  public void close(ClientProtocol client) {}
}
