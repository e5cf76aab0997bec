import java.io.IOException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathFilter;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local file system, on which a missing input counts as an empty file, since no step really writes its output. */
public class LenientFileSystem extends LocalFileSystem {
  public LenientFileSystem() {
    super(new RawLocalFileSystem() {
      /** Without its native library, Hadoop starts a chmod process for every file that it stages. */
      @Override
      public void setPermission(Path path, FsPermission permission) {}
    });
  }

  @Override
  public FileStatus[] globStatus(Path pattern, PathFilter filter) throws IOException {
    FileStatus[] found = super.globStatus(pattern, filter);
    if (found != null && found.length > 0) return found;
    return new FileStatus[] {new FileStatus(0, false, 1, 1, 0, makeQualified(pattern))};
  }
}
