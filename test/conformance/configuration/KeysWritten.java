import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;

/** Prints each public method of Configuration, JobConf and Job that may change one, with the keys that a call wrote. */
public class KeysWritten {
  private static final Map<Class<?>, Object> SAMPLES =
      Map.of(
          String.class, "own.key",
          String[].class, new String[] {"own.key"},
          boolean.class, true,
          int.class, 7,
          long.class, 7L,
          float.class, 7f,
          double.class, 7d,
          Class.class, Object.class,
          Path.class, new Path("file:///sample"),
          URI.class, URI.create("file:///sample"));

  public static void main(String[] args) throws Exception {
    for (Class<?> type : new Class<?>[] {Configuration.class, JobConf.class, Job.class}) {
      for (Method method : type.getDeclaredMethods()) {
        int access = method.getModifiers();
        if (!Modifier.isPublic(access) || !method.getName().matches(args[0])) continue;
        Job job = Job.getInstance();
        Map<String, String> before = contents(job.getConfiguration());
        Object[] given = new Object[method.getParameterCount()];
        for (int at = 0; at < given.length; at++) {
          Class<?> wanted = method.getParameterTypes()[at];
          given[at] = wanted.isEnum() ? wanted.getEnumConstants()[0] : SAMPLES.get(wanted);
        }
        String outcome = "returns";
        try {
          if (Modifier.isStatic(access)) outcome = "static";
          else method.invoke(type == Job.class ? job : job.getConfiguration(), given);
        } catch (ReflectiveOperationException refused) {
          outcome = "throws";
        }
        Map<String, String> after = contents(job.getConfiguration());
        Set<String> keys = new TreeSet<>(before.keySet());
        keys.addAll(after.keySet());
        keys.removeIf(key -> Objects.equals(before.get(key), after.get(key)));
        System.out.println(type.getName() + " " + method.getName() + " " + outcome + " " + String.join(" ", keys));
      }
    }
  }

  private static Map<String, String> contents(Configuration conf) {
    Map<String, String> contents = new HashMap<>();
    conf.forEach(entry -> contents.put(entry.getKey(), entry.getValue()));
    return contents;
  }
}
