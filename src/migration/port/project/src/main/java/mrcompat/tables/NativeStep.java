package mrcompat.tables;

import java.io.File;
import java.util.HashSet;
import java.util.Set;

/** What a job on the native API needs in order to run one of Hadoop's steps. */
public final class NativeStep {
  /** Unique, and fit to be part of a resource's name. */
  public String id;

  public final Set<Partition> inputs = new HashSet<>();

  /** Takes the files below the step's output path. */
  public Partition output;

  /** Takes each task's report, and the files that tasks write elsewhere. */
  public Partition aside;

  public File plan;

  /** The files that tasks read beside their input, end to end. */
  public File shipped;

  public int mapTasks;
  public int reduceTasks;
}
