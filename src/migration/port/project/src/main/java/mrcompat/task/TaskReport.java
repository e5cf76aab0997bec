package mrcompat.task;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.hadoop.mapreduce.Counters;

/**
 * What a task tells the driver. It travels as rows, so the service's limits on counters do not
 * bind.
 */
public final class TaskReport implements Serializable {
  private static final long serialVersionUID = 1;

  /** The length of each file, by path. */
  public final TreeMap<String, Long> written = new TreeMap<>();

  public final TreeSet<String> deleted = new TreeSet<>();

  /** The paths that the task asked about in vain. If there are any, it stopped early. */
  public final TreeSet<String> lacking = new TreeSet<>();

  public final boolean isSandboxed = System.getSecurityManager() != null;

  /** How many a map task sent, or a reduce task received. */
  public long pairs;

  byte[] counters;

  public Counters counters() throws IOException {
    Counters read = new Counters();
    read.readFields(new DataInputStream(new ByteArrayInputStream(counters)));
    return read;
  }
}
