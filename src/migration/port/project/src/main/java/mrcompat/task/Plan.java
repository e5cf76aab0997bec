package mrcompat.task;

import com.aliyun.odps.mapred.TaskContext;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import mrcompat.files.PathNames;
import mrcompat.files.Stat;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.serializer.Deserializer;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.mapred.JobConf;

/** All that the tasks of a step need to know. It travels as a resource. */
public final class Plan implements Serializable {
  private static final long serialVersionUID = 1;

  /** The native job's settings that name the resources. */
  public static final String RESOURCE = "mrcompat.plan";

  public static final String SHIPPED_RESOURCE = "mrcompat.shipped";

  /** The id of the one input row that starts every task, so that a task with no bytes runs too. */
  public static final String START_ROW = "start";

  /** Bytes of a file that a map task gets. */
  public static final class Range implements Serializable {
    private static final long serialVersionUID = 1;

    final String path;
    final String id;
    final Stat stat;
    final long start;
    final long end;

    public Range(String path, String id, Stat stat, long start, long end) {
      this.path = path;
      this.id = id;
      this.stat = stat;
      this.start = start;
      this.end = end;
    }
  }

  /** One of Hadoop's input splits. */
  public static final class Split implements Serializable {
    private static final long serialVersionUID = 1;

    public final ArrayList<Range> ranges = new ArrayList<>();
    private final byte[] serialized;

    public Split(byte[] serialized) {
      this.serialized = serialized;
    }

    public Object deserialize(Configuration conf) throws IOException {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(serialized));
      try {
        Deserializer<?> reader =
            new SerializationFactory(conf)
                .getDeserializer(conf.getClassByName(Text.readString(in)));
        reader.open(in);
        return reader.deserialize(null);
      } catch (ClassNotFoundException e) {
        throw new IOException(e);
      }
    }
  }

  public String jobId;
  public int reduceTasks;
  public final ArrayList<Split> splits = new ArrayList<>();

  public String outputFolder;
  public String outputPartition;
  public String asidePartition;

  /** Within these paths, whatever is not shipped does not exist. */
  public final HashSet<String> knownPaths = new HashSet<>();

  public final HashMap<String, Stat> shipped = new HashMap<>();

  /** Where each shipped file starts in the resource. */
  public final HashMap<String, Long> shippedAt = new HashMap<>();

  /** From each local name of a cached file to the path that it is shipped under. */
  public final HashMap<String, String> links = new HashMap<>();

  private final HashMap<String, String> settings = new HashMap<>();

  static Plan of(TaskContext context) throws IOException {
    return Serial.read(
        Plan.class, context.readResourceFileAsStream(context.getJobConf().get(RESOURCE)));
  }

  /** Expands ${user.name} and its like now, because a task may not read system properties. */
  public void setSettings(Configuration conf) {
    for (Map.Entry<String, String> setting : conf) {
      settings.put(
          setting.getKey(), Objects.toString(conf.get(setting.getKey()), setting.getValue()));
    }
  }

  JobConf newConf() {
    JobConf conf = new JobConf(false);
    conf.setClassLoader(Plan.class.getClassLoader());
    // Setting a key's deprecated name sets its new one, so that would undo the job's choice.
    settings.forEach(
        (key, value) -> {
          if (!Configuration.isDeprecated(key)) {
            conf.set(key, value);
          }
        });
    return conf;
  }

  public boolean isOutput(String path) {
    return PathNames.isWithin(path, outputFolder);
  }

  /** The id in the rows of a file that a task writes. */
  public String idOf(String path) throws IOException {
    if (isOutput(path)) {
      return outputPartition + "/" + PathNames.encode(PathNames.relative(path, outputFolder));
    }
    return asidePartition + "/" + PathNames.encode(path);
  }

  public String reportId(int task) {
    return asidePartition + "/report-" + task;
  }
}
