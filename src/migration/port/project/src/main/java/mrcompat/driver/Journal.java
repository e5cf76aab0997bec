package mrcompat.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.CounterGroup;
import org.apache.hadoop.mapreduce.Counters;

/** What a driver's run did beside writing files, noted for the trial. Elsewhere it is not kept. */
public final class Journal {
  public static final String PROPERTY = "mrcompat.journal";

  public static final String STEP = "step";
  public static final String FAILURE = "failure";
  public static final String COUNTER = "counter";
  public static final String UNSANDBOXED = "unsandboxed";

  private Journal() {}

  public static synchronized void note(String kind, String detail) throws IOException {
    String file = System.getProperty(PROPERTY);
    if (file != null) {
      String line = kind + " " + detail.replaceAll("\\R", " ") + "\n";
      Files.write(
          Paths.get(file),
          line.getBytes(UTF_8),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }
  }

  /** Hadoop's own counters measure bytes, spills and time, which rightly differ. */
  public static void stepSucceeded(String name, Counters counters) throws IOException {
    note(STEP, name);
    for (CounterGroup group : counters) {
      boolean isHadoops =
          group.getName().matches("org\\.apache\\.hadoop\\.mapred(uce)?\\..*|Shuffle Errors");
      for (Counter counter : group) {
        if (!isHadoops && counter.getValue() != 0) {
          note(COUNTER, group.getName() + ": " + counter.getName() + " = " + counter.getValue());
        }
      }
    }
  }
}
