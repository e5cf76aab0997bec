package mrcompat.trial;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrcompat.driver.Driver;
import mrcompat.files.PathNames;
import mrcompat.files.PositionedInput;
import mrcompat.files.Stat;
import mrcompat.files.Store;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.fs.FSInputStream;

/** HDFS for the original job in the trial: a local folder stands for its root. */
public final class FolderStore implements Store {
  private final File root;

  public FolderStore(File root) {
    this.root = root;
  }

  private File fileOf(String path) throws IOException {
    if (Arrays.asList(path.split("/")).contains("..")) {
      throw new IOException("Invalid path name " + path);
    }
    return new File(root, path);
  }

  @Override
  public Stat stat(String path) throws IOException {
    File file = fileOf(path);
    if (file.isDirectory()) {
      return Stat.FOLDER;
    }
    return file.exists() ? Stat.file(file.length(), file.lastModified()) : null;
  }

  @Override
  public SortedSet<String> list(String folder) throws IOException {
    return Stream.of(fileOf(folder).list())
        .map(name -> PathNames.child(folder, name))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Override
  public FSInputStream open(String file) throws IOException {
    return PositionedInput.of(fileOf(file));
  }

  @Override
  public OutputStream create(String file) throws IOException {
    return Driver.closedAtExit(new BufferedOutputStream(FileUtils.openOutputStream(fileOf(file))));
  }

  @Override
  public void mkdirs(String folder) throws IOException {
    Files.createDirectories(fileOf(folder).toPath());
  }

  @Override
  public void delete(String path) throws IOException {
    FileUtils.forceDelete(fileOf(path));
  }

  @Override
  public void rename(String from, String to) throws IOException {
    Files.move(fileOf(from).toPath(), fileOf(to).toPath());
  }
}
