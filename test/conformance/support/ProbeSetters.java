import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobClient;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;

/**
 * Makes each call, given as `mapred.JobConf#setMapRunnerClass(Class)=CLASS`, on a new job. Prints a line for each: whether
 * the job's formats, runner and committer stayed the same, then the keys that changed, with tabs between.
 */
public class ProbeSetters {
  public static void main(String[] calls) throws Exception {
    for (String call : calls) {
      String[] parts = call.split("[#=]", -1);
      Class<?> owner = Class.forName("org.apache.hadoop." + parts[0]);
      Class<?> given = parts[2].isEmpty() ? Job.class : Class.forName(parts[2]);
      Job job = Job.getInstance();
      JobConf conf = (JobConf) job.getConfiguration();
      JobConf before = new JobConf(conf);

      Executable member = find(owner, parts[1]);
      Object[] args = Arrays.stream(member.getParameterTypes()).map(type -> sample(type, given, conf)).toArray();
      JobConf after = conf;
      if (member instanceof Constructor<?> constructor) after = (JobConf) constructor.newInstance(args);
      else if (Modifier.isStatic(member.getModifiers())) ((Method) member).invoke(null, args);
      else ((Method) member).invoke(owner == Job.class ? job : owner == JobConf.class ? conf : new JobClient(), args);

      List<String> line = new ArrayList<>(List.of(classesOf(before).equals(classesOf(after)) ? "same classes" : "other"));
      for (Map.Entry<String, String> setting : after) {
        if (!setting.getValue().equals(before.getRaw(setting.getKey()))) line.add(setting.getKey());
      }
      System.out.println(String.join("\t", line));
    }
  }

  private static Executable find(Class<?> owner, String signature) {
    for (Executable member : signature.startsWith("<init>") ? owner.getConstructors() : owner.getMethods()) {
      String parameters = Arrays.stream(member.getParameterTypes())
          .map(type -> type.getName().replaceAll(".*\\.", "").replace('$', '.'))
          .collect(Collectors.joining(", "));
      if (signature.equals((member instanceof Method ? member.getName() : "<init>") + "(" + parameters + ")")) return member;
    }
    throw new IllegalArgumentException(owner + " has no " + signature);
  }

  private static Object sample(Class<?> type, Class<?> given, JobConf conf) {
    if (type == Class.class) return given;
    if (type == String.class) return "sample";
    if (type == boolean.class) return false;
    if (type.isEnum()) return type.getEnumConstants()[0];
    return Configuration.class.isAssignableFrom(type) ? conf : null;
  }

  private static List<Class<?>> classesOf(JobConf conf) throws Exception {
    Job job = Job.getInstance(conf);
    return List.of(
        job.getInputFormatClass(),
        job.getOutputFormatClass(),
        conf.getInputFormat().getClass(),
        conf.getOutputFormat().getClass(),
        conf.getMapRunnerClass(),
        conf.getOutputCommitter().getClass());
  }
}
