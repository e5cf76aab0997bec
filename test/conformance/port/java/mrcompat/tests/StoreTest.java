package mrcompat.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mrcompat.driver.TableStore;
import mrcompat.files.PathNames;
import mrcompat.files.Stat;
import mrcompat.files.Store;
import mrcompat.tables.LocalWarehouse;
import mrcompat.tables.Partition;
import mrcompat.tables.Row;
import mrcompat.tables.Warehouse;
import mrcompat.trial.FolderStore;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Tables as files, on the local runner's folders. */
public class StoreTest {
  /** Names that would meet if a table's name kept only letters, or ignored their case. */
  private static final String[] NAMES = {"a", "A", "a_b", "a b", "b", "中"};

  private static final String[] PIECES = {
    "x", " ", "\n", "\r", "\\N", "\t", ",", "\"", "#", "中", "\0"
  };

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Warehouse warehouse;

  @Before
  public void start() throws IOException {
    warehouse = new LocalWarehouse(folder.newFolder(), "p");
  }

  /** Makes the same random changes to tables and to a real folder, and compares them after each. */
  static void compareWithFolder(Warehouse warehouse, File root, long seed, int changes)
      throws IOException {
    Random random = new Random(seed);
    Store model = new FolderStore(root);
    Store tables = new TableStore(warehouse, false);
    for (int change = 0; change < changes; change++) {
      String path = pathFrom(random);
      Stat stat = model.stat(path);
      if (stat == null || !stat.isFolder && random.nextBoolean()) {
        byte[] bytes = bytesFrom(random);
        if (!isBelowFile(model, path)) {
          write(model, path, bytes);
          write(tables, path, bytes);
        }
      } else if (random.nextInt(3) == 0) {
        model.delete(path);
        tables.delete(path);
      } else {
        String target = pathFrom(random);
        Stat parent = model.stat(PathNames.parent(target));
        if (model.stat(target) == null
            && parent != null
            && parent.isFolder
            && !PathNames.isWithin(target, path)) {
          model.rename(path, target);
          tables.rename(path, target);
        }
      }
      assertEquals(
          "seed " + seed + ", change " + change, contents(model, "/"), contents(tables, "/"));
    }
    Map<String, String> lasting = contents(model, "/");
    Map<String, String> reopened = contents(new TableStore(warehouse, false), "/");
    lasting.values().removeIf("folder"::equals);
    reopened.values().removeIf("folder"::equals);
    assertEquals(lasting, reopened);
    for (String child : tables.list("/")) {
      tables.delete(child);
    }
    assertTrue(warehouse.tables("").size() <= 1);
  }

  private static String pathFrom(Random random) {
    String path = "/" + NAMES[random.nextInt(NAMES.length)];
    return random.nextInt(3) == 0
        ? path
        : path + "/" + NAMES[random.nextInt(2)] + (random.nextBoolean() ? "" : "/b");
  }

  private static byte[] bytesFrom(Random random) {
    String text =
        random
            .ints(random.nextInt(12), 0, PIECES.length)
            .mapToObj(index -> PIECES[index])
            .collect(Collectors.joining());
    return text.getBytes(random.nextInt(4) == 0 ? Charset.forName("GBK") : UTF_8);
  }

  private static boolean isBelowFile(Store store, String path) throws IOException {
    Stat parent = store.stat(PathNames.parent(path));
    return parent == null ? isBelowFile(store, PathNames.parent(path)) : !parent.isFolder;
  }

  private static void write(Store store, String path, byte[] bytes) throws IOException {
    try (OutputStream out = store.create(path)) {
      out.write(bytes);
    }
  }

  private static Map<String, String> contents(Store store, String path) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    if (store.stat(path).isFolder) {
      contents.put(path, "folder");
      for (String child : store.list(path)) {
        contents.putAll(contents(store, child));
      }
    } else {
      try (InputStream in = store.open(path)) {
        contents.put(path, Arrays.toString(org.apache.commons.io.IOUtils.toByteArray(in)));
      }
    }
    return contents;
  }

  private long rowsInAllTables() throws IOException {
    List<Row> rows = new ArrayList<>();
    for (String table : warehouse.tables("").keySet()) {
      for (String name : warehouse.partitions(table)) {
        warehouse.read(new Partition(table, name), rows::add);
      }
    }
    return rows.stream().filter(row -> "loaded".equals(row.line)).count();
  }

  @Test
  public void keepsFilesAsAFolderDoes() throws IOException {
    for (int seed = 0; seed < 15; seed++) {
      compareWithFolder(new LocalWarehouse(folder.newFolder(), "p"), folder.newFolder(), seed, 60);
    }
  }

  @Test
  public void letsNoJobDropLoadedRows() throws IOException {
    for (String path : new String[] {"/in/a", "/in/b", "/in/c", "/old/d"}) {
      write(new TableStore(warehouse, true), path, "loaded\n".getBytes(UTF_8));
    }
    Store job = new TableStore(warehouse, false);
    job.delete("/in/a");
    write(job, "/in/b", "replaced\n".getBytes(UTF_8));
    job.rename("/old", "/new");
    job.delete("/in");
    job.delete("/new");
    write(job, "/tmp/e", "written\n".getBytes(UTF_8));
    job.rename("/tmp", "/in");

    assertEquals(Collections.singleton("/in/e"), job.list("/in"));
    assertEquals(4, rowsInAllTables());
  }

  @Test
  public void leavesAloneATableThatIsNotItsOwn() throws IOException {
    write(new TableStore(warehouse, true), "/in/a", "loaded\n".getBytes(UTF_8));
    String table = warehouse.tables("").keySet().iterator().next();
    warehouse.renameTable(table, table, "someone else's");
    Store job = new TableStore(warehouse, false);
    job.delete("/in");

    assertThrows(IOException.class, () -> write(job, "/in/b", new byte[1]));
    assertEquals(1, rowsInAllTables());
  }

  @Test
  public void refusesToOverlookRowsThatWerePutInAnotherWay() throws IOException {
    write(new TableStore(warehouse, true), "/in/a", new byte[1]);
    String table = warehouse.tables("").keySet().iterator().next();
    warehouse.write(
        new Partition(table, "20210101"), rows -> rows.accept(new Row("f", 0, "loaded", null)));

    Store job = new TableStore(warehouse, false);
    assertTrue(
        assertThrows(IOException.class, () -> job.stat("/in"))
            .getMessage()
            .contains("part=20210101"));
    assertThrows(IOException.class, () -> job.delete("/in"));
    assertEquals(1, rowsInAllTables());
  }

  @Test
  public void showsSqlEachLineAsItIs() {
    for (String line : new String[] {"a\tb", "", " edge ", "\\N", "中文"}) {
      byte[] bytes = (line + "\n").getBytes(UTF_8);
      assertEquals(line, Row.of("f", 0, bytes, bytes.length).line);
    }
  }
}
