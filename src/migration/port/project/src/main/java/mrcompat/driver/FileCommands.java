package mrcompat.driver;

import static mrcompat.Words.say;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import mrcompat.files.PathNames;
import mrcompat.files.Stat;
import mrcompat.files.StoreFileSystem;
import mrcompat.tables.Partition;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FsShell;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ToolRunner;

/** The commands of {@code hadoop fs}, over tables, and two more. */
final class FileCommands {
  private FileCommands() {}

  static int run(TableStore store, String[] args) throws Exception {
    Configuration conf = new Configuration();
    if (args.length == 2 && args[0].equals("-table")) {
      System.out.println(Folder.tableOf(StoreFileSystem.nameOf(new Path(args[1]), conf)));
      return 0;
    }
    if (args.length == 3 && args[0].equals("-import")) {
      importTable(store, args[1], StoreFileSystem.nameOf(new Path(args[2]), conf));
      return 0;
    }
    return ToolRunner.run(conf, new FsShell(), args);
  }

  /** Makes a new folder from a table. The rows stay on the service. */
  private static void importTable(TableStore store, String source, String folder)
      throws IOException {
    if (store.stat(folder) != null) {
      throw new FileAlreadyExistsException(say("%s already exists.", "%s 已存在。", folder));
    }
    String scratch = TableStore.newScratchFolder();
    Partition output = store.newPartition(folder);
    Partition lengths = store.newPartition(scratch);
    try {
      store.warehouse.runImport(source, output, lengths);
      Map<String, Folder.Entry> files = new TreeMap<>();
      store.warehouse.read(
          lengths,
          row -> {
            String path = PathNames.child(folder, row.file.substring(output.idOf("").length()));
            Stat stat = Stat.file(row.pos, System.currentTimeMillis());
            Phase.addOnce(files, path, new Folder.Entry(output, row.file, stat));
          });
      store.publish(folder, files);
    } finally {
      store.delete(scratch);
    }
  }
}
