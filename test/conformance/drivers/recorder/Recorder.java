import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.codehaus.jackson.map.ObjectMapper;

/** Runs each main of a JSON file in a class loader of its own, and writes what they did to a second JSON file. */
public class Recorder {
  public static class Launch {
    public List<String> classpath;
    public String main;
    public String[] args;
    public boolean runsTasks;

    TracingLoader newLoader() throws Exception {
      List<URL> jars = new ArrayList<>();
      for (String jar : classpath) jars.add(new File(jar).toURI().toURL());
      return new TracingLoader(jars.toArray(new URL[0]));
    }
  }

  public static class Recording {
    public final List<Map<String, Object>> steps = new ArrayList<>();
    public final Set<String> calls = new LinkedHashSet<>();
    public Integer exitCode;
    public String thrown;
  }

  private static class Exit extends Error {}

  static Launch launch;
  static Recording recording;

  public static synchronized void called(String call) {
    // After a real exit, no handler or finally block would have run.
    if (recording.exitCode != null) throw new Exit();
    recording.calls.add(call);
  }

  public static void exit(int code) {
    if (recording.exitCode == null) recording.exitCode = code;
    throw new Exit();
  }

  static void failed(Throwable thrown) {
    if (recording.exitCode != null || recording.thrown != null) return;
    StringBuilder text = new StringBuilder();
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) text.append(cause).append('\n');
    recording.thrown = text.toString().trim();
  }

  private static void run() throws Exception {
    Properties properties = (Properties) System.getProperties().clone();
    try (TracingLoader loader = launch.newLoader()) {
      Thread.currentThread().setContextClassLoader(loader);
      loader.loadClass(launch.main).getMethod("main", String[].class).invoke(null, (Object) launch.args.clone());
    } catch (InvocationTargetException e) {
      failed(e.getCause());
    } catch (ReflectiveOperationException | LinkageError e) {
      failed(e);
    } finally {
      System.setProperties(properties);
    }
  }

  public static void main(String[] args) throws Exception {
    // Hadoop looks for its services once, with the loader of the thread that first needs them.
    Class.forName("org.apache.hadoop.mapreduce.Cluster");
    ObjectMapper json = new ObjectMapper();
    List<Recording> recordings = new ArrayList<>();
    for (Launch each : json.readValue(new File(args[0]), Launch[].class)) {
      launch = each;
      recordings.add(recording = new Recording());
      run();
    }
    json.writeValue(new File(args[1]), recordings);
    // A driver may have left a thread running.
    System.exit(0);
  }
}
