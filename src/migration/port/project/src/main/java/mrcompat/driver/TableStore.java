package mrcompat.driver;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import mrcompat.files.PathNames;
import mrcompat.files.PositionedInput;
import mrcompat.files.Stat;
import mrcompat.files.Store;
import mrcompat.tables.Partition;
import mrcompat.tables.RowOutputStream;
import mrcompat.tables.Warehouse;
import org.apache.hadoop.fs.FSInputStream;

/**
 * The driver's files. A file is in the table of its folder, or of the step's output that holds it.
 */
public final class TableStore implements Store {
  private static final String SCRATCH = "/.mrcompat";

  final Warehouse warehouse;
  final Downloads downloads;

  private final boolean isLoading;
  private final Map<String, Folder> folders = new TreeMap<>();

  /** Folders with nothing in them have no table, and last as long as the driver. */
  private final Set<String> emptyFolders = new HashSet<>();

  /** While loading, the user writes and deletes. Otherwise the job does. */
  public TableStore(Warehouse warehouse, boolean isLoading) throws IOException {
    this.warehouse = warehouse;
    this.isLoading = isLoading;
    downloads = new Downloads(warehouse);
    for (Map.Entry<String, String> table : warehouse.tables(Folder.TABLE_PREFIX).entrySet()) {
      Folder folder = Folder.of(warehouse, table.getKey(), table.getValue());
      if (folder != null) {
        folders.put(folder.path, folder);
      }
    }
  }

  static String newId() {
    return UUID.randomUUID().toString().replace("-", "");
  }

  static String newScratchFolder() {
    return SCRATCH + "/" + newId();
  }

  /** A partition that nothing has used, in a folder's table. */
  synchronized Partition newPartition(String path) throws IOException {
    String prefix = isLoading ? Folder.LOADED : Folder.WRITTEN;
    return new Partition(folderAt(path).table, prefix + newId());
  }

  private Folder folderAt(String path) throws IOException {
    if (!folders.containsKey(path)) {
      Folder folder = new Folder(warehouse, path);
      warehouse.createTable(folder.table, folder.comment());
      folders.put(path, folder);
    }
    return folders.get(path);
  }

  private List<Folder> foldersWithin(String path) {
    return folders.values().stream()
        .filter(each -> PathNames.isWithin(each.path, path))
        .collect(Collectors.toList());
  }

  /** The folders above a path whose tables hold that file, or files below it. */
  private List<Folder> holdersOf(String path) throws IOException {
    List<Folder> holders = new ArrayList<>();
    for (String above = path; !above.equals("/"); ) {
      above = PathNames.parent(above);
      Folder folder = folders.get(above);
      if (folder != null && (folder.files().containsKey(path) || !below(folder, path).isEmpty())) {
        holders.add(folder);
      }
    }
    return holders;
  }

  private static SortedMap<String, Folder.Entry> below(Folder folder, String path)
      throws IOException {
    return folder.files().subMap(path + '/', path + (char) ('/' + 1));
  }

  /** Null if the path is no file. */
  synchronized Folder.Entry entryOf(String file) throws IOException {
    for (Folder holder : holdersOf(file)) {
      if (holder.files().containsKey(file)) {
        return holder.files().get(file);
      }
    }
    return null;
  }

  @Override
  public synchronized Stat stat(String path) throws IOException {
    Folder.Entry entry = entryOf(path);
    if (entry != null) {
      return entry.stat;
    }
    for (Folder folder : foldersWithin(path)) {
      if (folder.exists()) {
        return Stat.FOLDER;
      }
    }
    boolean isMade =
        path.equals("/") || emptyFolders.stream().anyMatch(made -> PathNames.isWithin(made, path));
    return isMade || !holdersOf(path).isEmpty() ? Stat.FOLDER : null;
  }

  @Override
  public synchronized SortedSet<String> list(String path) throws IOException {
    List<String> paths = new ArrayList<>(emptyFolders);
    for (Folder holder : holdersOf(path)) {
      paths.addAll(holder.files().keySet());
    }
    for (Folder folder : foldersWithin(path)) {
      if (folder.exists()) {
        paths.add(folder.path);
        paths.addAll(folder.files().keySet());
      }
    }
    return PathNames.children(path, paths);
  }

  @Override
  public synchronized FSInputStream open(String file) throws IOException {
    return PositionedInput.of(downloads.copyOf(entryOf(file)));
  }

  @Override
  public OutputStream create(String file) throws IOException {
    File draft = Driver.temporaryFile();
    return Driver.closedAtExit(
        new BufferedOutputStream(Files.newOutputStream(draft.toPath())) {
          @Override
          public void close() throws IOException {
            super.close();
            upload(draft, file);
            Files.delete(draft.toPath());
          }
        });
  }

  synchronized void upload(File content, String file) throws IOException {
    String folder = PathNames.parent(file);
    Partition partition = newPartition(folder);
    String id = partition.idOf(PathNames.encode(PathNames.relative(file, folder)));
    if (content.length() > 0) {
      warehouse.write(
          partition,
          rows -> {
            try (OutputStream out = new RowOutputStream(id, rows)) {
              Files.copy(content.toPath(), out);
            }
          });
    }
    Stat stat = Stat.file(content.length(), System.currentTimeMillis());
    publish(folder, Collections.singletonMap(file, new Folder.Entry(partition, id, stat)));
  }

  /**
   * Makes files visible whose rows are in the folder's table, in place of any of the same paths.
   */
  synchronized void publish(String path, Map<String, Folder.Entry> files) throws IOException {
    Folder folder = folderAt(path);
    folder.update(Collections.emptySet(), files, isLoading);
    for (String file : files.keySet()) {
      for (Folder holder : holdersOf(file)) {
        if (holder != folder) {
          holder.update(Collections.singleton(file), Collections.emptyMap(), isLoading);
        }
      }
    }
  }

  @Override
  public synchronized void mkdirs(String folder) {
    emptyFolders.add(folder);
  }

  @Override
  public synchronized void delete(String path) throws IOException {
    for (Folder holder : holdersOf(path)) {
      holder.update(Collections.singleton(path), Collections.emptyMap(), isLoading);
    }
    for (Folder folder : foldersWithin(path)) {
      if (folder.delete(isLoading)) {
        folders.remove(folder.path);
      }
    }
    emptyFolders.removeIf(made -> PathNames.isWithin(made, path));
    if (!PathNames.isWithin(path, SCRATCH)) {
      emptyFolders.add(PathNames.parent(path));
    }
  }

  @Override
  public synchronized void rename(String from, String to) throws IOException {
    Function<String, String> moved = path -> to + path.substring(from.length());
    for (Folder folder : foldersWithin(from)) {
      if (folder.exists()) {
        moveTable(folder, moved);
      }
    }
    for (Folder holder : holdersOf(from)) {
      Map<String, Folder.Entry> files = new TreeMap<>();
      holder
          .files()
          .forEach(
              (file, entry) -> {
                if (PathNames.isWithin(file, from)) {
                  files.put(moved.apply(file), entry);
                }
              });
      if (PathNames.isWithin(PathNames.parent(to), holder.path)) {
        holder.update(Collections.singleton(from), files, isLoading);
      } else {
        for (Map.Entry<String, Folder.Entry> file : files.entrySet()) {
          upload(downloads.copyOf(file.getValue()), file.getKey());
        }
      }
    }
    for (String made : new ArrayList<>(emptyFolders)) {
      if (PathNames.isWithin(made, from)) {
        emptyFolders.add(moved.apply(made));
      }
    }
    delete(from);
  }

  /** Renames the table. If rows that must be kept hold the new name, it copies the files. */
  private void moveTable(Folder folder, Function<String, String> moved) throws IOException {
    Folder target = new Folder(warehouse, moved.apply(folder.path));
    emptyFolders.add(target.path);
    if (folders.containsKey(target.path) && !folders.get(target.path).delete(false)) {
      for (Map.Entry<String, Folder.Entry> file : folder.files().entrySet()) {
        upload(downloads.copyOf(file.getValue()), moved.apply(file.getKey()));
      }
      return;
    }
    folders.remove(target.path);
    warehouse.renameTable(folder.table, target.table, target.comment());
    folders.remove(folder.path);
    folders.put(target.path, target);
  }
}
