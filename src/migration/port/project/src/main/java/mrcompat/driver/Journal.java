package mrcompat.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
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

  public static synchronized void note(String kind, String detail) {
    String file = System.getProperty(PROPERTY);
    if (file == null) {
      return;
    }
    try (OutputStream out = new FileOutputStream(file, true)) {
      out.write((kind + " " + detail.replaceAll("\\R", " ") + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Hadoop's own counters measure bytes, spills and time, which rightly differ. */
  public static void stepSucceeded(String name, Counters counters) {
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
