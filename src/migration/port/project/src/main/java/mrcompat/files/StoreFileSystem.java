package mrcompat.files;

import static mrcompat.Words.say;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** Stands where HDFS stood: the default file system, and the one behind every hdfs: address. */
public class StoreFileSystem extends FileSystem {
  private static final URI DEFAULT_ADDRESS = URI.create("hdfs://mrcompat");
  private static final long BLOCK_BYTES = 128 << 20;

  private static volatile Store store;
  private static String namedHost;

  private URI address = DEFAULT_ADDRESS;
  private Path workingFolder = new Path("/");

  /** From now on every Configuration, even one that the job makes itself, leads to this store. */
  public static void mount(Store files) {
    Configuration.addDefaultResource("mrcompat-site.xml");
    store = files;
  }

  /** The name that a store knows a path by. */
  public static String nameOf(Path path, Configuration conf) throws IOException {
    FileSystem files = path.getFileSystem(conf);
    if (!(files instanceof StoreFileSystem)) {
      throw new IOException(
          say(
              "%s is not in HDFS, and only HDFS's paths become tables.",
              "%s 不在 HDFS 中，只有 HDFS 路径才能对应到表。", path));
    }
    return ((StoreFileSystem) files).nameOf(path);
  }

  private String nameOf(Path path) throws IOException {
    URI uri = new Path(workingFolder, path).toUri();
    if (uri.getScheme() != null && !uri.getScheme().equalsIgnoreCase(getScheme())) {
      throw new IllegalArgumentException("Wrong FS: " + path + ", expected: " + address);
    }
    refuseSecondCluster(uri.getHost());
    return uri.getPath().isEmpty() ? "/" : uri.getPath();
  }

  /** The same path on two clusters would be one table. */
  private static synchronized void refuseSecondCluster(String host) throws IOException {
    if (host == null || host.equals(DEFAULT_ADDRESS.getHost())) {
      return;
    }
    if (namedHost != null && !namedHost.equalsIgnoreCase(host)) {
      throw new IOException(
          say(
              "The job names two clusters, %s and %s, and a port has only one.",
              "作业用到了两个集群（%s 和 %s），而移植后只有一个。", namedHost, host));
    }
    namedHost = host;
  }

  @Override
  public void initialize(URI uri, Configuration conf) {
    if (uri.getAuthority() != null) {
      address = URI.create("hdfs://" + uri.getAuthority());
    }
  }

  @Override
  public String getScheme() {
    return "hdfs";
  }

  @Override
  public URI getUri() {
    return address;
  }

  /** HDFS compares addresses here, which would look the host up. */
  @Override
  protected void checkPath(Path path) {}

  @Override
  public String getCanonicalServiceName() {
    return null;
  }

  @Override
  public Path getHomeDirectory() {
    return makeQualified(new Path("/"));
  }

  @Override
  public Path getWorkingDirectory() {
    return new Path(address + workingFolder.toUri().getPath());
  }

  @Override
  public void setWorkingDirectory(Path folder) {
    workingFolder = new Path(new Path(workingFolder, folder).toUri().getPath());
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    Stat stat = store.stat(nameOf(path));
    if (stat == null) {
      throw new FileNotFoundException("File does not exist: " + path);
    }
    return new FileStatus(
        stat.length, stat.isFolder, 1, BLOCK_BYTES, stat.modified, makeQualified(path));
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    FileStatus status = getFileStatus(path);
    if (status.isFile()) {
      return new FileStatus[] {status};
    }
    List<FileStatus> children = new ArrayList<>();
    for (String child : store.list(nameOf(path))) {
      children.add(getFileStatus(new Path(getScheme(), address.getAuthority(), child)));
    }
    return children.toArray(new FileStatus[0]);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferBytes) throws IOException {
    if (getFileStatus(path).isDirectory()) {
      throw new FileNotFoundException("Path is not a file: " + path);
    }
    return new FSDataInputStream(store.open(nameOf(path)));
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int bufferBytes,
      short replication,
      long blockBytes,
      Progressable progress)
      throws IOException {
    Stat existing = store.stat(nameOf(path));
    if (existing != null && (existing.isFolder || !overwrite)) {
      throw new FileAlreadyExistsException(path + " already exists");
    }
    return new FSDataOutputStream(store.create(nameOf(path)), null);
  }

  @Override
  public FSDataOutputStream append(Path path, int bufferBytes, Progressable progress) {
    throw new UnsupportedOperationException(
        say("A port cannot append to %s.", "移植后的作业不能向 %s 追加内容。", path));
  }

  @Override
  public boolean mkdirs(Path path, FsPermission permission) throws IOException {
    if (isFile(path)) {
      throw new FileAlreadyExistsException("Path is not a directory: " + path);
    }
    store.mkdirs(nameOf(path));
    return true;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    String name = nameOf(path);
    if (name.equals("/") || !exists(path)) {
      return false;
    }
    if (!recursive && isDirectory(path) && !store.list(name).isEmpty()) {
      throw new IOException(path + " is not empty");
    }
    store.delete(name);
    return true;
  }

  @Override
  public boolean rename(Path source, Path target) throws IOException {
    String from = nameOf(source);
    String to = nameOf(isDirectory(target) ? new Path(target, source.getName()) : target);
    if (!exists(source) || from.equals(to)) {
      return exists(source);
    }
    Stat parent = store.stat(PathNames.parent(to));
    if (PathNames.isWithin(to, from)
        || store.stat(to) != null
        || parent == null
        || !parent.isFolder) {
      return false;
    }
    store.rename(from, to);
    return true;
  }
}
