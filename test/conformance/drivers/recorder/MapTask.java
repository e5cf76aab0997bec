import java.io.File;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.FileSplit;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapRunner;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.lib.input.LineRecordReader;
import org.apache.hadoop.mapreduce.lib.map.WrappedMapper;
import org.apache.hadoop.mapreduce.lib.output.NullOutputFormat;
import org.apache.hadoop.mapreduce.task.JobContextImpl;
import org.apache.hadoop.mapreduce.task.MapContextImpl;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.hadoop.util.ReflectionUtils;

/** Gives a job's own mapper three lines. Its classes are loaded afresh, as they are in a task's JVM. */
@SuppressWarnings({"rawtypes", "unchecked"})
class MapTask {
  private static final String LINES = "one\ntwo\nthree\n";

  static void run(JobConf conf) {
    ClassLoader driver = Thread.currentThread().getContextClassLoader();
    try (TracingLoader loader = Recorder.launch.newLoader()) {
      Thread.currentThread().setContextClassLoader(loader);
      conf.setClassLoader(loader);
      Class<?> mapper = conf.getUseNewMapper() ? new JobContextImpl(conf, null).getMapperClass() : conf.getMapperClass();
      if (mapper.getClassLoader() != loader) return;
      File input = new File(System.getProperty("staging"), "lines.txt");
      Files.writeString(input.toPath(), LINES);
      FileSplit split = new FileSplit(new Path(input.toURI()), 0, LINES.length(), new String[0]);
      if (conf.getUseNewMapper()) runNewApi((Mapper) ReflectionUtils.newInstance(mapper, conf), conf, split);
      else runOldApi(conf, split);
    } catch (Exception | LinkageError e) {
      Recorder.failed(e);
    } finally {
      Thread.currentThread().setContextClassLoader(driver);
    }
  }

  private static void runNewApi(Mapper mapper, JobConf conf, FileSplit file) throws Exception {
    var split = new org.apache.hadoop.mapreduce.lib.input.FileSplit(file.getPath(), 0, file.getLength(), null);
    try (LineRecordReader reader = new LineRecordReader()) {
      var writer = new NullOutputFormat().getRecordWriter(null);
      var reporter = new TaskAttemptContextImpl.DummyReporter();
      var context = new MapContextImpl(conf, new TaskAttemptID(), reader, writer, null, reporter, split);
      reader.initialize(split, context);
      mapper.run(new WrappedMapper().getMapContext(context));
    }
  }

  private static void runOldApi(JobConf conf, FileSplit split) throws Exception {
    Reporter reporter = (Reporter) Proxy.newProxyInstance(MapTask.class.getClassLoader(), new Class<?>[] {Reporter.class},
        (self, method, args) -> method.getName().equals("getInputSplit") ? split : method.invoke(Reporter.NULL, args));
    var reader = new org.apache.hadoop.mapred.LineRecordReader(conf, split);
    try {
      ReflectionUtils.newInstance(MapRunner.class, conf).run(reader, (key, value) -> {}, reporter);
    } finally {
      reader.close();
    }
  }
}
