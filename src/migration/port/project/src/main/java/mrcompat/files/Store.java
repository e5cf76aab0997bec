package mrcompat.files;

import java.io.IOException;
import java.io.OutputStream;
import java.util.SortedSet;
import org.apache.hadoop.fs.FSInputStream;

/**
 * Where the job's files are. Paths are absolute and have no scheme. {@link StoreFileSystem} applies
 * HDFS's rules before it calls a method, so a store need not check what exists.
 */
public interface Store {
  /** Null if nothing is there. */
  Stat stat(String path) throws IOException;

  /** The paths of what lies directly in a folder. */
  SortedSet<String> list(String folder) throws IOException;

  FSInputStream open(String file) throws IOException;

  OutputStream create(String file) throws IOException;

  void mkdirs(String folder) throws IOException;

  /** Deletes a file, or a folder with all that it holds. */
  void delete(String path) throws IOException;

  void rename(String from, String to) throws IOException;
}
