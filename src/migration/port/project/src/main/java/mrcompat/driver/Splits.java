package mrcompat.driver;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mrcompat.files.StoreFileSystem;
import mrcompat.tables.Partition;
import mrcompat.task.Plan;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.JobSubmissionFiles;
import org.apache.hadoop.mapreduce.lib.input.CombineFileSplit;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.apache.hadoop.mapreduce.split.JobSplit;
import org.apache.hadoop.mapreduce.split.SplitMetaInfoReader;

/** Reads the splits that Hadoop computed, and works out which bytes each map task will ask for. */
final class Splits {
  /** Sets how far past a split's end its last record may reach. */
  private static final String MARGIN = "mrcompat.split.margin.bytes";

  private static final long MOST_MARGIN = 8 << 20;

  /** Room for a file's header, and for a reader that steps back before it starts. */
  private static final long EDGE = 16 << 10;

  private final TableStore store;
  private final JobConf conf;

  /** The partitions that hold the bytes. */
  final Set<Partition> partitions = new HashSet<>();

  Splits(TableStore store, JobConf conf) {
    this.store = store;
    this.conf = conf;
  }

  List<Plan.Split> read(JobID id, Path submitFolder) throws IOException {
    FileSystem local = submitFolder.getFileSystem(conf);
    byte[] all =
        Files.readAllBytes(Paths.get(JobSubmissionFiles.getJobSplitFile(submitFolder).toUri()));
    JobSplit.TaskSplitMetaInfo[] infos =
        SplitMetaInfoReader.readSplitMetaInfo(id, local, conf, submitFolder);
    List<Plan.Split> splits = new ArrayList<>();
    for (int index = 0; index < infos.length; index++) {
      long end = index + 1 < infos.length ? infos[index + 1].getStartOffset() : all.length;
      Plan.Split split =
          new Plan.Split(Arrays.copyOfRange(all, (int) infos[index].getStartOffset(), (int) end));
      addRanges(split.deserialize(conf), split);
      splits.add(split);
    }
    return splits;
  }

  /** Looks through wrappers, such as that of MultipleInputs. A file that it misses is shipped. */
  private void addRanges(Object value, Plan.Split split) throws IOException {
    if (value instanceof FileSplit) {
      FileSplit file = (FileSplit) value;
      addRange(file.getPath(), file.getStart(), file.getLength(), split);
    } else if (value instanceof CombineFileSplit) {
      CombineFileSplit files = (CombineFileSplit) value;
      for (int index = 0; index < files.getNumPaths(); index++) {
        addRange(files.getPath(index), files.getOffset(index), files.getLength(index), split);
      }
    } else if (value instanceof org.apache.hadoop.mapreduce.InputSplit
        || value instanceof org.apache.hadoop.mapred.InputSplit) {
      for (Object field : fieldsOf(value)) {
        addRanges(field, split);
      }
    }
  }

  private static List<Object> fieldsOf(Object value) throws IOException {
    List<Object> values = new ArrayList<>();
    for (Class<?> type = value.getClass(); type != Object.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        try {
          field.setAccessible(true);
          values.add(Modifier.isStatic(field.getModifiers()) ? null : field.get(value));
        } catch (IllegalAccessException e) {
          throw new IOException(e);
        }
      }
    }
    return values;
  }

  private void addRange(Path path, long start, long length, Plan.Split split) throws IOException {
    String file = StoreFileSystem.nameOf(path, conf);
    Folder.Entry entry = store.entryOf(file);
    if (entry == null) {
      return;
    }
    if (entry.stat.length > 0) {
      partitions.add(entry.partition);
    }
    long margin = conf.getLong(MARGIN, Math.min(Math.max(length, EDGE), MOST_MARGIN));
    long from = Math.max(0, start - EDGE);
    if (from > 0) {
      split.ranges.add(new Plan.Range(file, entry.id, entry.stat, 0, Math.min(from, EDGE)));
    }
    split.ranges.add(new Plan.Range(file, entry.id, entry.stat, from, start + length + margin));
  }
}
