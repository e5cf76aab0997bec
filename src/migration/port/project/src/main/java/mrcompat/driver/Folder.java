package mrcompat.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mrcompat.Words.say;

import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mrcompat.files.PathNames;
import mrcompat.files.Stat;
import mrcompat.tables.Partition;
import mrcompat.tables.Row;
import mrcompat.tables.Warehouse;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * A folder's table. Each upload or step writes a partition of its own, and one more partition, the
 * index, lists the files. So a file appears whole or not at all, and a rename moves no rows.
 */
final class Folder {
  static final String TABLE_PREFIX = "mr_";

  /** Starts the name of a partition that a job wrote. A job may drop no other. */
  static final String WRITTEN = "job_";

  /** Starts the name of a partition that the user loaded. */
  static final String LOADED = "load_";

  private static final String INDEX = "files";
  private static final String COMMENT = "mrcompat ";
  private static final int NAME_CHARACTERS = 60;
  private static final int HASH_DIGITS = 16;

  /** A file in the index. */
  static final class Entry {
    final Partition partition;
    final String id;
    final Stat stat;

    Entry(Partition partition, String id, Stat stat) {
      this.partition = partition;
      this.id = id;
      this.stat = stat;
    }
  }

  final String path;
  final String table;
  private final Warehouse warehouse;

  /** By absolute path. Null until the index is read. */
  private SortedMap<String, Entry> files;

  private boolean hasIndex;

  Folder(Warehouse warehouse, String path) {
    this.warehouse = warehouse;
    this.path = path;
    table = tableOf(path);
  }

  /** The words are for people, and the hash keeps two paths apart. */
  static String tableOf(String path) {
    String words = path.replaceAll("[^A-Za-z0-9]+", "_").toLowerCase(Locale.ROOT);
    words = words.substring(Math.max(0, words.length() - NAME_CHARACTERS));
    String hash = DigestUtils.sha256Hex(path.getBytes(UTF_8)).substring(0, HASH_DIGITS);
    return (TABLE_PREFIX + words + "_" + hash).replaceAll("_+", "_");
  }

  /** The folder of a table. Null if the table is someone else's. */
  static Folder of(Warehouse warehouse, String table, String comment) throws IOException {
    if (!comment.matches(COMMENT + "/([\\w/.*+-]|%\\p{XDigit}{2})*")) {
      return null;
    }
    Folder folder = new Folder(warehouse, PathNames.decode(comment.substring(COMMENT.length())));
    return folder.table.equals(table) ? folder : null;
  }

  String comment() throws IOException {
    return COMMENT + PathNames.encode(path);
  }

  /** A table with no index, as tables.sql leaves it, is no folder yet. */
  boolean exists() throws IOException {
    files();
    return hasIndex;
  }

  SortedMap<String, Entry> files() throws IOException {
    return files == null ? reread() : files;
  }

  SortedMap<String, Entry> reread() throws IOException {
    List<String> partitions = warehouse.partitions(table);
    for (String name : partitions) {
      if (!name.equals(INDEX) && !name.startsWith(WRITTEN) && !name.startsWith(LOADED)) {
        throw new IOException(
            say(
                "The job would not see the rows of %s. Move them to a table of their own, and load"
                    + " that with fs -import.",
                "作业读不到 %s 中的数据。请把它们移到单独的表，再用 fs -import 导入。", new Partition(table, name)));
      }
    }
    SortedMap<String, Entry> read = new TreeMap<>();
    hasIndex = partitions.contains(INDEX);
    if (hasIndex) {
      warehouse.read(
          new Partition(table, INDEX),
          row -> {
            String[] idAndTime = row.exact.split(" ");
            Partition partition = new Partition(table, idAndTime[0].split("/")[0]);
            Stat stat = Stat.file(row.pos, Long.parseLong(idAndTime[1]));
            read.put(
                PathNames.child(path, PathNames.decode(row.file)),
                new Entry(partition, idAndTime[0], stat));
          });
    }
    files = read;
    return files;
  }

  /** Takes out all that is within the removed paths and adds files, in one write of the index. */
  void update(Collection<String> removed, Map<String, Entry> added, boolean mayDropLoaded)
      throws IOException {
    Set<Partition> unused = partitionsOf(reread());
    SortedMap<String, Entry> next = new TreeMap<>(files);
    next.keySet()
        .removeIf(file -> removed.stream().anyMatch(gone -> PathNames.isWithin(file, gone)));
    next.putAll(added);
    warehouse.write(
        new Partition(table, INDEX),
        rows -> {
          for (Map.Entry<String, Entry> file : next.entrySet()) {
            Entry entry = file.getValue();
            String name = PathNames.encode(PathNames.relative(file.getKey(), path));
            rows.accept(
                new Row(name, entry.stat.length, null, entry.id + " " + entry.stat.modified));
          }
        });
    files = next;
    hasIndex = true;
    unused.removeAll(partitionsOf(next));
    for (Partition partition : unused) {
      drop(partition, mayDropLoaded);
    }
  }

  /** Deletes the folder. Tells whether its table went too. */
  boolean delete(boolean mayDropLoaded) throws IOException {
    reread();
    warehouse.dropPartition(new Partition(table, INDEX));
    files = null;
    for (String name : warehouse.partitions(table)) {
      drop(new Partition(table, name), mayDropLoaded);
    }
    boolean isEmpty = warehouse.partitions(table).isEmpty();
    if (isEmpty) {
      warehouse.dropTable(table);
    }
    return isEmpty;
  }

  private void drop(Partition partition, boolean mayDropLoaded) throws IOException {
    if (mayDropLoaded || partition.name.startsWith(WRITTEN)) {
      warehouse.dropPartition(partition);
    } else {
      System.err.println(
          say(
              "The job deleted files that you loaded into %s. Their rows are kept in %s.",
              "作业删除了你导入 %s 的文件，这些数据仍保留在 %s 中。", path, partition));
    }
  }

  /** An empty file has no rows, and needs no partition. */
  private static Set<Partition> partitionsOf(Map<String, Entry> files) {
    return files.values().stream()
        .filter(entry -> entry.stat.length > 0)
        .map(entry -> entry.partition)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
