import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.filecache.DistributedCache;
import org.apache.hadoop.hdfs.HdfsConfiguration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** Asks Hadoop itself for its configuration keys. Each line holds spellings of one setting, with tabs between. */
public class ListKeys {
  public static void main(String[] args) throws Exception {
    // Loading these classes registers their deprecations and their default files.
    HdfsConfiguration.init();
    for (Map.Entry<String, String> setting : new JobConf()) System.out.println(setting.getKey());
    for (Class<?> holder : List.of(MRJobConfig.class, MRConfig.class, DistributedCache.class)) {
      for (Field constant : holder.getFields()) {
        if (constant.get(null) instanceof String key && key.matches("mapred(uce)?\\..*[^.]")) System.out.println(key);
      }
    }
    Object context = ((AtomicReference<?>) read(Configuration.class, null, "deprecationContext")).get();
    Map<?, ?> deprecations = (Map<?, ?>) read(context.getClass(), context, "deprecatedKeyMap");
    for (Map.Entry<?, ?> deprecation : deprecations.entrySet()) {
      Object info = deprecation.getValue();
      String[] newKeys = (String[]) read(info.getClass(), info, "newKeys");
      System.out.println(deprecation.getKey() + "\t" + String.join("\t", newKeys));
    }
  }

  private static Object read(Class<?> type, Object instance, String name) throws Exception {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field.get(instance);
  }
}
