package mrcompat.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.aliyun.odps.Odps;
import com.aliyun.odps.OdpsException;
import com.aliyun.odps.account.AliyunAccount;
import com.aliyun.odps.data.TableInfo;
import com.aliyun.odps.mapred.JobClient;
import com.aliyun.odps.mapred.MapperBase;
import com.aliyun.odps.mapred.conf.JobConf;
import com.aliyun.odps.mapred.conf.SessionState;
import com.aliyun.odps.mapred.utils.OutputUtils;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.jar.JarInputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mrcompat.tables.LocalWarehouse;
import mrcompat.tables.Partition;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;

/**
 * MaxCompute on loopback, written from the source of SDK 0.47.0: the requests that it sends and the
 * replies that it parses. It refuses any other request, and runs jobs on the vendor's local runner.
 */
final class MockService implements Closeable {
  private static final String NOW = "Fri, 01 Jan 2021 00:00:00 GMT";
  private static final String PART = "PARTITION \\(part='(\\w+)'\\);";
  private static final String COLUMNS =
      "\\(`file` STRING, `pos` BIGINT, `line` STRING, `exact` STRING\\)";

  /** What the service holds. */
  final LocalWarehouse tables;

  final Map<String, byte[]> resources = new TreeMap<>();
  final List<String> unexpected = new ArrayList<>();
  final MockTunnel tunnel;

  /** Each job then succeeds, though its mappers do nothing. */
  boolean skipsJobs;

  private final Path warehouse;
  private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);

  /** Why each instance failed, or null. */
  private final List<String> instances = new ArrayList<>();

  MockService(File folder) throws IOException {
    warehouse = folder.toPath().resolve("p");
    tables = new LocalWarehouse(folder, "p");
    tunnel = new MockTunnel(tables);
    server.createContext("/", this::serve);
    server.start();
  }

  private String address() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  Odps client() {
    Odps odps = new Odps(new AliyunAccount("x", "x"));
    odps.setDefaultProject("p");
    odps.setEndpoint("http://" + address());
    odps.setLogViewHost("http://" + address());
    odps.getRestClient().setRetryTimes(0);
    return odps;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  /** A reply with the status 404. */
  private static final class Absent extends IOException {
    private static final long serialVersionUID = 1;
  }

  private void serve(HttpExchange exchange) throws IOException {
    int status = 200;
    byte[] reply;
    try {
      reply = replyTo(exchange);
    } catch (Absent e) {
      status = 404;
      reply =
          "<Error><Code>NoSuchObject</Code><Message>Not found</Message></Error>".getBytes(UTF_8);
    } catch (Exception | AssertionError e) {
      unexpected.add(exchange.getRequestMethod() + " " + exchange.getRequestURI() + ": " + e);
      status = 400;
      reply =
          "<Error><Code>InvalidParameter</Code><Message>Refused</Message></Error>".getBytes(UTF_8);
    }
    for (String header :
        new String[] {
          "x-odps-start-time", "x-odps-end-time", "x-odps-creation-time", "Last-Modified"
        }) {
      exchange.getResponseHeaders().set(header, NOW);
    }
    exchange.getResponseHeaders().set("Connection", "close");
    exchange.sendResponseHeaders(status, reply.length);
    exchange.getResponseBody().write(reply);
    exchange.close();
  }

  private byte[] replyTo(HttpExchange exchange) throws Exception {
    assertTrue(exchange.getRequestHeaders().getFirst("Authorization").startsWith("ODPS x:"));
    Map<String, String> query = new HashMap<>();
    for (String pair : Objects.toString(exchange.getRequestURI().getRawQuery(), "").split("&")) {
      String[] halves = (pair + "=").split("=", -1);
      query.put(halves[0], URLDecoder.decode(halves[1], "UTF-8"));
    }
    byte[] body = IOUtils.toByteArray(exchange.getRequestBody());
    String[] path =
        (exchange.getRequestURI().getPath() + "//")
            .replaceFirst("^/projects/p/", "")
            .split("/", -1);
    String name = path[1];
    if (query.containsKey("partition")) {
      return tunnel.replyTo(exchange.getRequestMethod(), name, query, body);
    }
    switch (exchange.getRequestMethod() + " " + path[0] + (name.isEmpty() ? "" : "/NAME")) {
      case "GET ":
        return "<Project><Name>p</Name><Properties/></Project>".getBytes(UTF_8);
      case "GET tunnel":
        return address().getBytes(UTF_8);
      case "GET tables":
        return list(
            "Tables",
            tables.tables(query.get("name")).keySet(),
            query,
            "<Table><Name>%s</Name></Table>");
      case "GET tables/NAME":
        return query.containsKey("partitions")
            ? list(
                "Partitions",
                tables.partitions(name),
                query,
                "<Partition><Column Name='part' Value='%s'/></Partition>")
            : describe(name);
      case "POST resources":
        addResource(exchange.getRequestHeaders().getFirst("x-odps-resource-name"), query, body);
        return new byte[0];
      case "GET resources/NAME":
      case "DELETE resources/NAME":
        if ((query.containsKey("meta") ? resources.get(name) : resources.remove(name)) == null) {
          throw new Absent();
        }
        exchange.getResponseHeaders().set("x-odps-resource-type", "file");
        return new byte[0];
      case "POST instances":
        instances.add(failureOf(new String(body, UTF_8)));
        exchange
            .getResponseHeaders()
            .set("Location", "/projects/p/instances/" + (instances.size() - 1));
        return new byte[0];
      case "GET instances/NAME":
        return query.containsKey("instancesummary")
            ? new byte[0]
            : describe(Integer.parseInt(name));
      case "POST authorization":
        // A token for the link to the job's log, which the SDK does without.
        throw new Absent();
      default:
        throw new AssertionError("No such request");
    }
  }

  /** Two names to a page, so that the client has to follow the markers. */
  private static byte[] list(
      String root, Collection<String> names, Map<String, String> query, String format) {
    List<String> rest =
        new ArrayList<>(new TreeSet<>(names).tailSet(query.getOrDefault("marker", "")));
    String page =
        rest.stream()
            .limit(2)
            .map(name -> String.format(format, name))
            .collect(Collectors.joining());
    String marker = rest.size() > 2 ? rest.get(2) : "";
    return String.format("<%s><Marker>%s</Marker>%s</%1$s>", root, marker, page).getBytes(UTF_8);
  }

  private byte[] describe(String table) throws IOException {
    String comment = tables.tables(table).get(table);
    if (comment == null) {
      throw new Absent();
    }
    String schema = String.format("{\"comment\":\"%s\",%s}", comment, MockTunnel.SCHEMA);
    return String.format(
            "<Table><Name>%s</Name><Schema format='Json'>%s</Schema></Table>", table, schema)
        .getBytes(UTF_8);
  }

  private byte[] describe(int instance) {
    String failure = instances.get(instance);
    String task =
        String.format(
            "<Task"
                + " Type='SQL'><Name>task</Name><Status>%s</Status><Result><![CDATA[%s]]></Result></Task>",
            failure == null ? "Success" : "Failed", failure);
    return ("<Instance><Status>Terminated</Status><Tasks>" + task + "</Tasks></Instance>")
        .getBytes(UTF_8);
  }

  /** A file comes in parts, and then a request names them with the MD5 of the whole. */
  private void addResource(String name, Map<String, String> query, byte[] body) throws IOException {
    assertFalse(resources.containsKey(name));
    if (!query.containsKey("rOpMerge")) {
      resources.put(name, body);
      return;
    }
    String[] digestAndParts = new String(body, UTF_8).split("\\|");
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    for (String part : digestAndParts[1].split(",")) {
      whole.write(resources.remove(part));
    }
    assertEquals(digestAndParts[0], DigestUtils.md5Hex(whole.toByteArray()));
    resources.put(name, whole.toByteArray());
  }

  private String failureOf(String instance) {
    try {
      Matcher sql = Pattern.compile("(?s)<SQL>.*<Query>(.*)</Query>").matcher(instance);
      if (sql.find()) {
        execute(org.apache.commons.lang.StringEscapeUtils.unescapeXml(sql.group(1)));
      } else {
        runJob();
      }
      return null;
    } catch (IOException | OdpsException | RuntimeException e) {
      return "ODPS-0000000: " + org.apache.commons.lang.exception.ExceptionUtils.getStackTrace(e);
    }
  }

  /** The statements that the bridge and tables.sql use. */
  void execute(String statement) throws IOException {
    Matcher words = Pattern.compile("").matcher(statement.replaceAll("\\s+", " ").trim());
    Predicate<String> is = pattern -> words.usePattern(Pattern.compile(pattern)).matches();
    if (is.test(
        "CREATE TABLE (?:IF NOT EXISTS )?(\\w{1,128}) "
            + COLUMNS
            + " COMMENT '([^'\\\\]*)' PARTITIONED BY \\(part STRING\\);")) {
      tables.createTable(words.group(1), words.group(2));
    } else if (is.test("ALTER TABLE (\\w+) RENAME TO (\\w{1,128});")) {
      tables.renameTable(
          words.group(1), words.group(2), tables.tables(words.group(1)).get(words.group(1)));
    } else if (is.test("ALTER TABLE (\\w+) SET COMMENT '([^'\\\\]*)';")) {
      tables.renameTable(words.group(1), words.group(1), words.group(2));
    } else if (is.test("DROP TABLE (\\w+);")) {
      describe(words.group(1));
      tables.dropTable(words.group(1));
    } else if (is.test("ALTER TABLE (\\w+) DROP IF EXISTS " + PART)) {
      describe(words.group(1));
      tables.dropPartition(new Partition(words.group(1), words.group(2)));
    } else if (!is.test("ALTER TABLE (\\w+) ADD IF NOT EXISTS " + PART)) {
      throw new AssertionError(statement);
    } else if (!tables.partitions(words.group(1)).contains(words.group(2))) {
      tables.write(new Partition(words.group(1), words.group(2)), rows -> {});
    }
  }

  /** Runs the settings that the SDK uploaded, and then mixes up the rows that the job wrote. */
  private void runJob() throws IOException, OdpsException {
    String settings =
        resources.keySet().stream()
            .filter(name -> name.matches("\\d+\\.jar_0\\.jar"))
            .findAny()
            .get();
    JarInputStream jar = new JarInputStream(new ByteArrayInputStream(resources.get(settings)));
    assertEquals("jobconf.xml", jar.getNextEntry().getName());
    JobConf uploaded = new JobConf(false);
    uploaded.addResource(new ByteArrayInputStream(IOUtils.toByteArray(jar)));
    JobConf job = new JobConf(uploaded);
    for (String name : job.getResources() == null ? new String[0] : job.getResources()) {
      FileUtils.writeByteArrayToFile(
          warehouse.resolve("__resources__").resolve(name).toFile(), resources.get(name));
    }
    assertTrue(SessionState.get().isLocalRun());
    Thread.currentThread().setContextClassLoader(new URLClassLoader(new URL[0]));
    if (skipsJobs) {
      job.setMapperClass(MapperBase.class);
    }
    JobClient.runJob(job);
    for (TableInfo output : OutputUtils.getTables(job)) {
      Partition partition = new Partition(output.getTableName(), output.getPartSpec().get("part"));
      Path folder = warehouse.resolve("__tables__").resolve(partition.toString());
      File[] parts = folder.toFile().listFiles();
      Files.createFile(folder.resolve("data"));
      for (File part : parts) {
        FileUtils.writeByteArrayToFile(
            folder.resolve("data").toFile(), Files.readAllBytes(part.toPath()), true);
        Files.delete(part.toPath());
      }
      tunnel.store(partition, tunnel.rowsOf(partition));
    }
  }
}
