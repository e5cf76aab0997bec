package mrcompat.driver;

import static mrcompat.Words.say;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mrcompat.files.PathNames;
import mrcompat.files.Stat;
import mrcompat.files.StoreFileSystem;
import mrcompat.task.Plan;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** The files that tasks read beside their splits. They travel as one resource. */
final class Shipment {
  /** The service's limit on a job's resources. */
  private static final long MOST_BYTES = 2000L << 20;

  /** What no task has asked for yet goes along only if it is this small. */
  private static final long MOST_GUESSED_BYTES = 64L << 20;

  /** What a task once asked for, later steps of a loop will ask for again. */
  private static final Set<String> ASKED = ConcurrentHashMap.newKeySet();

  final File file = Driver.temporaryFile();
  private final JobConf conf;
  private final FileSystem tables;
  private final Plan plan;

  Shipment(JobConf conf, Plan plan) throws IOException {
    this.conf = conf;
    this.plan = plan;
    tables = FileSystem.get(URI.create("hdfs://mrcompat"), conf);
    plan.knownPaths.clear();
    plan.shipped.clear();
    plan.shippedAt.clear();
    // The service may refuse an empty resource.
    Files.write(file.toPath(), new byte[1]);
  }

  /** Gives each file of the distributed cache a local path and a link, as YARN does. */
  void addCache() throws IOException {
    if (conf.get(MRJobConfig.CACHE_ARCHIVES) != null) {
      throw new IOException(
          say("A port cannot unpack archives of the distributed cache.", "移植后的作业不能解压分布式缓存中的压缩包。"));
    }
    List<String> localPaths = new ArrayList<>();
    for (String address : conf.getStringCollection(MRJobConfig.CACHE_FILES)) {
      URI uri = URI.create(address);
      Path source = new Path(uri.getScheme(), uri.getAuthority(), uri.getPath());
      FileSystem files = source.getFileSystem(conf);
      String local = "/.mrcompat/cache/" + localPaths.size() + "/" + source.getName();
      String name = files instanceof StoreFileSystem ? StoreFileSystem.nameOf(source, conf) : local;
      add(files, source, name);
      plan.links.putIfAbsent(
          uri.getFragment() == null ? source.getName() : uri.getFragment(), name);
      plan.links.put(local, name);
      plan.links.put(uri.getPath(), name);
      localPaths.add(local);
    }
    if (!localPaths.isEmpty()) {
      conf.set(MRJobConfig.CACHE_LOCALFILES, String.join(",", localPaths));
    }
  }

  /** Spares a second run of the step where the driver passes a path to its tasks in a setting. */
  void addLikelyFiles() throws IOException {
    Set<String> likely = new TreeSet<>(ASKED);
    for (Map.Entry<String, String> setting : conf) {
      Matcher path =
          Pattern.compile("(?:hdfs://[^/]*)?((?:/[^/:$]+)+)/?").matcher(setting.getValue());
      if (!setting
              .getKey()
              .matches("(mapred|mapreduce|yarn|hadoop|fs)\\.(?!totalorderpartitioner).*")
          && path.matches()) {
        likely.add(new Path(path.group(1)).toUri().getPath());
      }
    }
    for (String path : likely) {
      if (tables.exists(new Path(path)) && bytesIn(path) <= MOST_GUESSED_BYTES) {
        add(tables, new Path(path), path);
      }
    }
  }

  /** Adds a path that a task asked about. Tasks that read one part of an output read them all. */
  void addAsked(String asked) throws IOException {
    String parent = PathNames.parent(asked);
    boolean isPart = PathNames.relative(asked, parent).startsWith("part-");
    String path = isPart && bytesIn(parent) <= MOST_GUESSED_BYTES ? parent : asked;
    if (file.length() + bytesIn(path) > MOST_BYTES) {
      throw new IOException(
          say(
              "A task reads %s outside its split, and that is too large to send to every task.",
              "有任务在自己的分片之外读取 %s，而它太大，无法分发给每个任务。", path));
    }
    ASKED.add(path);
    plan.knownPaths.add(path);
    if (tables.exists(new Path(path))) {
      add(tables, new Path(path), path);
    }
  }

  private long bytesIn(String path) throws IOException {
    return tables.exists(new Path(path)) ? tables.getContentSummary(new Path(path)).getLength() : 0;
  }

  private void add(FileSystem files, Path source, String name) throws IOException {
    plan.knownPaths.add(name);
    FileStatus status = files.getFileStatus(source);
    if (status.isDirectory()) {
      plan.shipped.put(name, Stat.FOLDER);
      for (FileStatus child : files.listStatus(source)) {
        add(files, child.getPath(), PathNames.child(name, child.getPath().getName()));
      }
    } else if (plan.shipped.put(name, Stat.file(status.getLen(), status.getModificationTime()))
        == null) {
      plan.shippedAt.put(name, file.length());
      IOUtils.copyBytes(files.open(source), new java.io.FileOutputStream(file, true), conf);
    }
  }
}
