package mrcompat.tables;

import java.io.File;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A job on the native API that runs the map tasks, or the reduce tasks, of one of Hadoop's steps.
 */
public final class NativeJob {
  /** Unique, and fit to be part of a resource's name. */
  public String id;

  public boolean isReduce;
  public int tasks;
  public final Set<Partition> inputs = new HashSet<>();

  /** By the labels of {@link TableOutput}. */
  public final Map<String, Partition> outputs = new TreeMap<>();

  public File plan;

  /** The files that tasks read beside their input, end to end. */
  public File shipped;
}
