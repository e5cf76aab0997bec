import java.io.File;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.xml.sax.SAXParseException;

/** Prints what Hadoop's own Configuration makes of the job.xml in each jar. */
public class ReadConfigurations {
  public static void main(String[] args) throws Exception {
    // This registers MapReduce's deprecated keys.
    new JobConf(false);
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    for (String jar : args) {
      out.println("jar\t" + jar);
      Configuration conf = new Configuration(false);
      conf.setClassLoader(new URLClassLoader(new URL[] {new File(jar).toURI().toURL()}, null));
      for (String name : new String[] {"core-site.xml", "mapred-site.xml", "job.xml"}) conf.addResource(name);
      TreeSet<String> keys = new TreeSet<>();
      try {
        for (Map.Entry<String, String> entry : conf) keys.add(entry.getKey());
      } catch (RuntimeException refusal) {
        out.println("throws\t" + (refusal.getCause() instanceof SAXParseException at ? at.getLineNumber() : ""));
      }
      for (String key : keys) {
        String value = Base64.getEncoder().encodeToString(conf.getTrimmed(key).getBytes(StandardCharsets.UTF_8));
        out.println("key\t" + key + "\t" + value + "\t" + number(conf, key));
      }
    }
  }

  private static Integer number(Configuration conf, String key) {
    try {
      return conf.getInt(key, 0);
    } catch (NumberFormatException notOne) {
      return null;
    }
  }
}
