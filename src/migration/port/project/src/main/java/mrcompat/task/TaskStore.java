package mrcompat.task;

import static mrcompat.Words.say;

import com.aliyun.odps.data.Record;
import com.aliyun.odps.mapred.TaskContext;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.regex.Pattern;
import mrcompat.files.PathNames;
import mrcompat.files.PositionedInput;
import mrcompat.files.Stat;
import mrcompat.files.Store;
import mrcompat.tables.RowOutputStream;
import mrcompat.tables.TableOutput;
import org.apache.hadoop.fs.FSInputStream;

/** A task's files: it reads its split and what was shipped, and what it writes becomes rows. */
final class TaskStore implements Store {
  /** The service commits a worker's rows itself, so an attempt's folder stands for the output. */
  private static final Pattern ATTEMPT =
      Pattern.compile("/_temporary/\\d+/(_temporary/attempt|task)_[^/]+");

  /** An Error, so that the job's own handlers are less likely to go on without the file. */
  private static final class Lacking extends Error {
    private static final long serialVersionUID = 1;

    Lacking(String path) {
      super(path + " is not here yet. The task will run again with it.");
    }
  }

  private final TaskContext context;
  private final Plan plan;
  private final TaskReport report;
  private final Map<String, Stat> inputs = new HashMap<>();
  private final Map<String, RowOutputStream> written = new TreeMap<>();
  private SplitBytes splitBytes;
  private RuntimeException failure;

  TaskStore(TaskContext context, Plan plan, TaskReport report) {
    this.context = context;
    this.plan = plan;
    this.report = report;
  }

  void setSplit(Plan.Split split, Iterator<Record> messages) {
    split.ranges.forEach(range -> inputs.put(range.path, range.stat));
    splitBytes = new SplitBytes(split.ranges, messages);
  }

  /** The path behind a cached file's link or local path. Null if the name is neither. */
  String linked(String name) {
    String plain = name.replaceFirst("^(file:|\\./)", "");
    for (Map.Entry<String, String> link : plan.links.entrySet()) {
      if (PathNames.isWithin(plain, link.getKey())) {
        return link.getValue() + plain.substring(link.getKey().length());
      }
    }
    return null;
  }

  private static String committed(String path) {
    return ATTEMPT.matcher(path).replaceFirst("");
  }

  private Lacking lacking(String path) {
    report.lacking.add(path);
    return new Lacking(path);
  }

  private boolean isKnown(String path) {
    return plan.knownPaths.stream().anyMatch(known -> PathNames.isWithin(path, known));
  }

  private boolean isDeleted(String path) {
    return report.deleted.stream().anyMatch(deleted -> PathNames.isWithin(path, deleted));
  }

  @Override
  public Stat stat(String given) {
    String path = committed(given);
    if (written.containsKey(path)) {
      return Stat.file(written.get(path).length(), 0);
    }
    if (!PathNames.children(path, written.keySet()).isEmpty() || given.equals(plan.outputFolder)) {
      return Stat.FOLDER;
    }
    if (isDeleted(path)) {
      return null;
    }
    Stat stat = inputs.getOrDefault(path, plan.shipped.get(path));
    if (stat == null && !isKnown(path) && !plan.isOutput(path)) {
      throw lacking(path);
    }
    return stat;
  }

  @Override
  public SortedSet<String> list(String folder) {
    if (!isKnown(folder) && !plan.isOutput(folder)) {
      throw lacking(folder);
    }
    List<String> paths = new ArrayList<>(plan.shipped.keySet());
    paths.removeIf(this::isDeleted);
    paths.addAll(written.keySet());
    return PathNames.children(folder, paths);
  }

  @Override
  public FSInputStream open(String file) {
    if (written.containsKey(committed(file))) {
      throw unsupported(say("read %s, which it wrote itself", "读取自己写出的 %s", file));
    }
    if (plan.shippedAt.containsKey(file)) {
      return new PositionedInput(
          new ResourceBytes(context, plan.shippedAt.get(file)), plan.shipped.get(file).length);
    }
    return new PositionedInput(
        (position, into, offset, length) -> {
          int count = splitBytes.read(file, position, into, offset, length);
          if (count < 0) {
            throw lacking(file);
          }
          return count;
        },
        inputs.get(file).length);
  }

  @Override
  public OutputStream create(String given) throws IOException {
    String file = committed(given);
    if (written.containsKey(file)) {
      throw unsupported(say("write %s twice", "两次写入 %s", file));
    }
    String label = plan.isOutput(file) ? TableOutput.OUTPUT : TableOutput.ASIDE;
    written.put(file, new RowOutputStream(plan.idOf(file), new TableOutput(context, label)));
    return written.get(file);
  }

  @Override
  public void mkdirs(String folder) {}

  @Override
  public void delete(String given) {
    String path = committed(given);
    if (PathNames.isWithin(plan.outputFolder, path)
        || written.keySet().stream().anyMatch(file -> PathNames.isWithin(file, path))) {
      throw unsupported(say("delete %s, which its step writes", "删除本步骤正在写入的 %s", path));
    }
    report.deleted.add(path);
  }

  @Override
  public void rename(String from, String to) {
    throw unsupported(say("rename %s", "重命名 %s", from));
  }

  RuntimeException unsupported(String action) {
    return fail(
        new UnsupportedOperationException(say("A ported task cannot %s.", "移植后的任务不能%s。", action)));
  }

  /** Records a failure of the bridge, so that the task fails even if the job catches it. */
  RuntimeException fail(RuntimeException cause) {
    failure = failure == null ? cause : failure;
    return cause;
  }

  /** Ends the files, those that the task left open too. */
  void finish() throws IOException {
    if (failure != null) {
      throw failure;
    }
    for (Map.Entry<String, RowOutputStream> file : written.entrySet()) {
      file.getValue().close();
      report.written.put(file.getKey(), file.getValue().length());
    }
  }
}
