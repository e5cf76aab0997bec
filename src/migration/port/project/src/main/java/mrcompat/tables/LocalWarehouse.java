package mrcompat.tables;

import com.csvreader.CsvReader;
import com.csvreader.CsvWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;

/**
 * The folders in which the vendor's local runner keeps its tables and resources. Its methods wait
 * for a running job, whose sandbox would bar them.
 */
public final class LocalWarehouse extends SdkWarehouse {
  private static final String NULL = "\\N";
  private static final String SCHEMA = "__schema__";
  private static final String COMMENT = "# ";
  private static final String DATA = "data";

  private final String project;
  private final Path tables;
  private final Path resources;

  public LocalWarehouse(File folder, String project) {
    this.project = project;
    tables = folder.toPath().resolve(project).resolve("__tables__");
    resources = tables.resolveSibling("__resources__");
  }

  private Path folderOf(Partition partition) {
    return tables.resolve(partition.toString());
  }

  private static List<String> namesIn(Path folder) {
    String[] names = folder.toFile().list();
    return names == null ? Collections.emptyList() : Arrays.asList(names);
  }

  @Override
  public synchronized Map<String, String> tables(String prefix) throws IOException {
    Map<String, String> comments = new TreeMap<>();
    for (String table : namesIn(tables)) {
      if (table.startsWith(prefix)) {
        String first = Files.readAllLines(tables.resolve(table).resolve(SCHEMA)).get(0);
        comments.put(table, first.startsWith(COMMENT) ? first.substring(COMMENT.length()) : "");
      }
    }
    return comments;
  }

  @Override
  public synchronized void createTable(String table, String comment) throws IOException {
    Files.createDirectory(Files.createDirectories(tables).resolve(table));
    describe(table, comment);
  }

  private void describe(String table, String comment) throws IOException {
    Files.write(
        tables.resolve(table).resolve(SCHEMA),
        Arrays.asList(
            COMMENT + comment,
            "project=" + project,
            "table=" + table,
            "columns=" + Row.COLUMNS,
            "partitions=" + Partition.COLUMN + ":STRING"));
  }

  @Override
  public synchronized void renameTable(String from, String to, String comment) throws IOException {
    Files.move(tables.resolve(from), tables.resolve(to));
    describe(to, comment);
  }

  @Override
  public synchronized void dropTable(String table) throws IOException {
    FileUtils.deleteDirectory(tables.resolve(table).toFile());
  }

  @Override
  public synchronized List<String> partitions(String table) {
    String prefix = Partition.COLUMN + "=";
    return namesIn(tables.resolve(table)).stream()
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()))
        .collect(Collectors.toList());
  }

  @Override
  public synchronized void dropPartition(Partition partition) throws IOException {
    FileUtils.deleteDirectory(folderOf(partition).toFile());
  }

  @Override
  public synchronized void write(Partition partition, Row.Source rows) throws IOException {
    Path draft = Files.createTempFile(tables.getParent(), DATA, null);
    try (java.io.Writer out = Files.newBufferedWriter(draft)) {
      CsvWriter csv = new CsvWriter(out, ',');
      rows.writeTo(
          row ->
              csv.writeRecord(
                  new String[] {
                    row.file,
                    Long.toString(row.pos),
                    Objects.toString(row.line, NULL),
                    Objects.toString(row.exact, NULL)
                  }));
      csv.close();
      dropPartition(partition);
      Files.move(draft, Files.createDirectory(folderOf(partition)).resolve(DATA));
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  @Override
  public synchronized void read(Partition partition, Row.Sink rows) throws IOException {
    try (Reader in = Files.newBufferedReader(folderOf(partition).resolve(DATA))) {
      CsvReader csv = new CsvReader(in, ',');
      csv.setSafetySwitch(false);
      while (csv.readRecord()) {
        rows.accept(
            new Row(
                csv.get(0), Long.parseLong(csv.get(1)), orNull(csv.get(2)), orNull(csv.get(3))));
      }
    }
  }

  private static String orNull(String value) {
    return value.equals(NULL) ? null : value;
  }

  /** Joins the workers' files, because the runner reads a partition of n files n times. */
  @Override
  void written(Partition partition) throws IOException {
    Path folder = folderOf(partition);
    List<String> parts = namesIn(folder);
    try (OutputStream out = Files.newOutputStream(folder.resolve(DATA))) {
      for (String part : new TreeSet<>(parts)) {
        Files.copy(folder.resolve(part), out);
        Files.delete(folder.resolve(part));
      }
    }
  }

  @Override
  void addResource(String name, File content) throws IOException {
    Files.copy(content.toPath(), Files.createDirectories(resources).resolve(name));
  }

  @Override
  void dropResource(String name) throws IOException {
    Files.deleteIfExists(resources.resolve(name));
  }
}
