package mrcompat.task;

import static mrcompat.Words.say;

import java.io.IOException;
import java.net.URI;
import mrcompat.files.StoreFileSystem;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** A task's local file system, which holds the distributed cache and nothing else. */
public final class CacheFileSystem extends LocalFileSystem {
  public CacheFileSystem() {
    super(new StoreFileSystem());
  }

  private static Path shipped(Path local) {
    return new Path(CacheLinks.require(local.toUri().getPath()));
  }

  @Override
  public void initialize(URI uri, Configuration conf) {
    fs.setConf(conf);
  }

  @Override
  public URI getUri() {
    return URI.create("file:///");
  }

  @Override
  public Path makeQualified(Path path) {
    return path;
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus status = fs.getFileStatus(shipped(path));
    status.setPath(path);
    return status;
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    if (isFile(path)) {
      return new FileStatus[] {getFileStatus(path)};
    }
    FileStatus[] children = fs.listStatus(shipped(path));
    for (FileStatus child : children) {
      child.setPath(new Path(path, child.getPath().getName()));
    }
    return children;
  }

  @Override
  public boolean exists(Path path) throws IOException {
    return fs.exists(shipped(path));
  }

  @Override
  public FSDataInputStream open(Path path, int bufferBytes) throws IOException {
    return fs.open(shipped(path), bufferBytes);
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission permission,
      boolean overwrite,
      int bufferBytes,
      short replication,
      long blockBytes,
      Progressable progress) {
    throw Sandbox.task.unsupported(say("write the local file %s", "写入本地文件 %s", path));
  }

  @Override
  public boolean delete(Path path, boolean recursive) {
    throw Sandbox.task.unsupported(say("delete the local file %s", "删除本地文件 %s", path));
  }
}
