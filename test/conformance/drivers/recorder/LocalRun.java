import java.io.File;
import java.nio.file.Files;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.FileInputFormat;
import org.apache.hadoop.mapred.FileOutputFormat;
import org.apache.hadoop.mapred.JobClient;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.RunningJob;

/** Runs a step's tasks over three lines on Hadoop's local runner. Its classes are loaded afresh, as in a task's JVM. */
class LocalRun {
  /** Tells the recording cluster to leave a job to the local runner. */
  static final String KEY = "recorder.local";

  private static int serial;

  static void run(JobConf conf) {
    ClassLoader driver = Thread.currentThread().getContextClassLoader();
    try (TracingLoader loader = Recorder.launch.newLoader()) {
      Thread.currentThread().setContextClassLoader(loader);
      File folder = new File(System.getProperty("staging"), "local" + ++serial);
      folder.mkdir();
      File input = Files.writeString(new File(folder, "lines.txt").toPath(), "one\ntwo\nthree\n").toFile();
      conf.setClassLoader(loader);
      conf.setBoolean(KEY, true);
      conf.set("hadoop.tmp.dir", folder.getPath());
      conf.set("mapreduce.jobtracker.staging.root.dir", folder.getPath());
      conf.setInt("mapreduce.task.io.sort.mb", 1);
      conf.setNumReduceTasks(Math.min(conf.getNumReduceTasks(), 2));
      FileInputFormat.setInputPaths(conf, new Path(input.toURI()));
      FileOutputFormat.setOutputPath(conf, new Path(new File(folder, "out").toURI()));
      // Random settings seldom fit together, so the job may fail. What ran until then still counts.
      RunningJob job = new JobClient(conf).submitJob(conf);
      while (!job.isComplete()) Thread.sleep(5);
    } catch (Exception | LinkageError e) {
      Recorder.failed(e);
    } finally {
      Thread.currentThread().setContextClassLoader(driver);
    }
  }
}
