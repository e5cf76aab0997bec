import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.FileInputFormat;
import org.apache.hadoop.mapred.FileOutputFormat;
import org.apache.hadoop.mapred.JobClient;
import org.apache.hadoop.mapred.JobConf;

/** Reads a submitted configuration by the keys that Hadoop's tasks would read. */
class SubmittedStep {
  static Map<String, Object> describe(JobConf conf) {
    Map<String, Object> step = new LinkedHashMap<>();
    describeCaller(step);
    boolean newMapper = conf.getUseNewMapper();
    boolean newReducer = conf.getNumReduceTasks() == 0 ? newMapper : conf.getUseNewReducer();
    step.put("mapper", conf.getTrimmed(newMapper ? "mapreduce.job.map.class" : "mapred.mapper.class"));
    step.put("combiner", conf.getTrimmed(newMapper ? "mapreduce.job.combine.class" : "mapred.combiner.class"));
    step.put("reducer", conf.getTrimmed(newReducer ? "mapreduce.job.reduce.class" : "mapred.reducer.class"));
    step.put("partitioner", conf.getTrimmed(newMapper ? "mapreduce.job.partitioner.class" : "mapred.partitioner.class"));
    step.put("mapOutputKey", conf.getTrimmed("mapreduce.map.output.key.class"));
    step.put("mapOutputValue", conf.getTrimmed("mapreduce.map.output.value.class"));
    step.put("outputKey", conf.getTrimmed("mapreduce.job.output.key.class"));
    step.put("outputValue", conf.getTrimmed("mapreduce.job.output.value.class"));
    step.put("inputFormat", conf.getTrimmed(newMapper ? "mapreduce.job.inputformat.class" : "mapred.input.format.class"));
    step.put("outputFormat", conf.getTrimmed(newReducer ? "mapreduce.job.outputformat.class" : "mapred.output.format.class"));
    step.put("sortComparator", conf.getTrimmed("mapreduce.job.output.key.comparator.class"));
    step.put("groupingComparator", conf.getTrimmed("mapreduce.job.output.group.comparator.class"));
    step.put("reducers", isDefault(conf, "mapreduce.job.reduces") ? null : conf.getNumReduceTasks());
    step.put("inputs", inputs(conf));
    Path output = FileOutputFormat.getOutputPath(conf);
    step.put("outputs", output == null ? List.of() : List.of(output.toString()));
    return step;
  }

  private static void describeCaller(Map<String, Object> step) {
    step.put("api", "mapreduce");
    step.put("location", null);
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (frame.getClassName().equals(JobClient.class.getName())) step.put("api", "mapred");
      if (TracingLoader.NAME.equals(frame.getClassLoaderName())) {
        step.put("location", Map.of("class", frame.getClassName(), "line", frame.getLineNumber()));
        return;
      }
    }
  }

  private static boolean isDefault(JobConf conf, String key) {
    String[] sources = conf.getPropertySources(key);
    return sources == null || Arrays.asList(sources).contains("mapred-default.xml");
  }

  private static List<String> inputs(JobConf conf) {
    List<String> paths = new ArrayList<>();
    // MultipleInputs keeps its paths apart, each as "path;format", and its input format reads no others.
    String[] formats = conf.getStrings("mapreduce.input.multipleinputs.dir.formats");
    if (formats != null) for (String each : formats) paths.add(each.split(";")[0]);
    else for (Path path : FileInputFormat.getInputPaths(conf)) paths.add(path.toString());
    return paths;
  }
}
