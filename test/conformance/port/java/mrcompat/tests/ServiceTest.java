package mrcompat.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.aliyun.odps.Odps;
import com.aliyun.odps.mapred.conf.SessionState;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import mrcompat.Port;
import mrcompat.driver.TableStore;
import mrcompat.tables.Partition;
import mrcompat.tables.Row;
import mrcompat.tables.SdkWarehouse;
import mrcompat.tables.Warehouse;
import org.apache.commons.io.FileUtils;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;

/** The packed jar and the vendor's SDK, against the mock. */
public class ServiceTest {
  /** The local runner reads this once, so every test has the same folder. */
  private final File warehouse = new File(System.getProperty("odps.runner.warehouseDir"));

  private MockService service;
  private Warehouse remote;
  private Odps offline;

  @Before
  public void start() throws IOException {
    FileUtils.deleteDirectory(warehouse);
    SessionState session = SessionState.get();
    // The mock's thread inherits the local session, and this thread then turns to the mock.
    service = new MockService(warehouse);
    offline = session.getOdps();
    session.setOdps(service.client());
    session.setLocalRun(false);
    remote = SdkWarehouse.ofSession();
  }

  @After
  public void stop() {
    SessionState.get().setLocalRun(true);
    SessionState.get().setOdps(offline);
    service.close();
    assertEquals(Collections.emptyList(), service.unexpected);
    assertFalse(service.resources.keySet().stream().anyMatch(name -> name.startsWith("mrcompat")));
  }

  private void load(String path, String text) throws IOException {
    try (OutputStream out = new TableStore(remote, true).create(path)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  private String read(String path) throws IOException {
    return org.apache.commons.io.IOUtils.toString(new TableStore(remote, false).open(path), UTF_8);
  }

  private static void port(String... words) throws Throwable {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try {
      Port.main(words);
    } finally {
      Thread.currentThread().setContextClassLoader(loader);
    }
  }

  /** As on Hadoop, the driver sees only that its step failed, and the cause is in the log. */
  private static void assertCountFails(String cause) {
    PrintStream log = System.err;
    ByteArrayOutputStream logged = new ByteArrayOutputStream();
    System.setErr(new PrintStream(logged));
    try {
      assertThrows(IOException.class, () -> port("kinds.Consuming", "/in", "/out"));
    } finally {
      System.setErr(log);
    }
    assertTrue(logged.toString(), logged.toString().contains(cause));
  }

  @Test
  public void keepsFilesAsAFolderDoes() throws IOException {
    StoreTest.compareWithFolder(remote, Files.createTempDirectory("model").toFile(), 1, 40);
  }

  @Test
  public void runsAJobOnRowsInAnyOrder() throws Throwable {
    for (String statement :
        new String(Files.readAllBytes(Paths.get("tables.sql")), UTF_8)
            .replaceAll("(?m)^--.*", "")
            .trim()
            .split("(?<=;)")) {
      service.execute(statement);
    }
    Map<String, String> declared = service.tables.tables("");
    load("/输入 (it's)/a.txt", "to be or\nnot to be\n\n中文 \\N");
    load("/输入 (it's)/b.txt", "be\n");
    port("kinds.Consuming", "/输入 (it's)", "/Out.d");

    assertEquals("\\N\t1\nbe\t3\nnot\t1\nor\t1\nto\t2\n中文\t1\n", read("/Out.d/part-r-00000"));
    assertEquals(
        "The bridge names its tables as tables.sql does", declared, service.tables.tables(""));
    assertEquals(2, declared.size());
  }

  @Test
  public void importsAnyTable() throws Throwable {
    service.tables.createTable("sales", "");
    service.tables.write(
        new Partition("sales", "1"), rows -> rows.accept(new Row("杭州", 7, null, "x y")));
    service.tables.write(
        new Partition("sales", "2"), rows -> rows.accept(new Row("other", 8, "", "")));
    port("fs", "-import", "sales/part=1", "/in");

    assertEquals(
        Collections.singleton("/in/part-00001"), new TableStore(remote, false).list("/in"));
    assertEquals("杭州\t7\t\\N\tx y\n", read("/in/part-00001"));
    assertEquals(
        "/in already exists.",
        assertThrows(IOException.class, () -> port("fs", "-import", "sales/part=2", "/in"))
            .getMessage());
  }

  @Test
  public void putsAndGetsWithHadoopsShell() throws Throwable {
    FileUtils.write(new File("local/sub/a.txt"), " a \n\nb", UTF_8);
    port("fs", "-put", "local", "/in");
    assertEquals(" a \n\nb", read("/in/sub/a.txt"));
    port("fs", "-get", "/in", "fetched");
    assertEquals(" a \n\nb", FileUtils.readFileToString(new File("fetched/sub/a.txt"), UTF_8));
    port("fs", "-rm", "-r", "/in");
    assertEquals(Collections.emptyMap(), service.tables.tables(""));
  }

  @Test
  public void doesNotBelieveASuccessWithNoReports() throws IOException {
    load("/in/a.txt", "a\n");
    service.skipsJobs = true;
    assertCountFails("task 1 of 1 did not report");
    assertNull(new TableStore(remote, false).stat("/out"));
    assertEquals("a\n", read("/in/a.txt"));
  }

  @Test
  public void failsAStepWhoseInputLostARow() throws IOException {
    load("/in/a.txt", "a\nb\nc\n");
    String table = service.tables.tables("").keySet().iterator().next();
    Partition data = new Partition(table, Collections.max(service.tables.partitions(table)));
    List<Row> rows = service.tunnel.rowsOf(data);
    rows.removeIf(row -> row.line.equals("b"));
    service.tunnel.store(data, rows);

    assertCountFails("has 4 bytes of load_");
    assertTrue(
        assertThrows(IOException.class, () -> read("/in/a.txt"))
            .getMessage()
            .contains("has 4 bytes"));
  }
}
