package mrcompat.tables;

import com.aliyun.odps.FileResource;
import com.aliyun.odps.Odps;
import com.aliyun.odps.OdpsException;
import com.aliyun.odps.PartitionSpec;
import com.aliyun.odps.Table;
import com.aliyun.odps.TableFilter;
import com.aliyun.odps.data.Record;
import com.aliyun.odps.data.RecordReader;
import com.aliyun.odps.data.RecordWriter;
import com.aliyun.odps.task.SQLTask;
import com.aliyun.odps.tunnel.TableTunnel;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The service's tables, tunnel and resources. */
public final class ServiceWarehouse extends SdkWarehouse {
  private final Odps odps;
  private final TableTunnel tunnel;

  /** With no end point for the tunnel, the SDK asks the service for one. */
  public ServiceWarehouse(Odps odps, String tunnelEndpoint) {
    this.odps = odps;
    tunnel = new TableTunnel(odps);
    if (tunnelEndpoint != null && !tunnelEndpoint.isEmpty()) {
      tunnel.setEndpoint(tunnelEndpoint);
    }
  }

  private interface Request {
    void send() throws OdpsException, IOException;
  }

  /** The SDK's iterators and lazy getters wrap their failures in unchecked exceptions. */
  private static void send(Request request) throws IOException {
    try {
      request.send();
    } catch (OdpsException | RuntimeException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Names and comments come from the bridge alone, and hold nothing that needs quoting. */
  private void sql(String format, Object... values) throws IOException {
    send(() -> SQLTask.run(odps, String.format(format, values)).waitForSuccess());
  }

  private static PartitionSpec specOf(Partition partition) {
    return new PartitionSpec(Partition.COLUMN + "=" + partition.name);
  }

  @Override
  public Map<String, String> tables(String prefix) throws IOException {
    TableFilter filter = new TableFilter();
    filter.setName(prefix);
    Map<String, String> comments = new TreeMap<>();
    send(
        () -> {
          for (Table table : odps.tables().iterable(filter)) {
            comments.put(table.getName(), Objects.toString(table.getComment(), ""));
          }
        });
    return comments;
  }

  @Override
  public void createTable(String table, String comment) throws IOException {
    String columns = Row.COLUMNS.replaceAll("(\\w+):", "`$1` ").replace(",", ", ");
    sql(
        "CREATE TABLE %s (%s) COMMENT '%s' PARTITIONED BY (%s STRING);",
        table, columns, comment, Partition.COLUMN);
  }

  @Override
  public void renameTable(String from, String to, String comment) throws IOException {
    sql("ALTER TABLE %s RENAME TO %s;", from, to);
    sql("ALTER TABLE %s SET COMMENT '%s';", to, comment);
  }

  @Override
  public void dropTable(String table) throws IOException {
    sql("DROP TABLE %s;", table);
  }

  @Override
  public List<String> partitions(String table) throws IOException {
    List<String> names = new ArrayList<>();
    send(
        () ->
            odps.tables()
                .get(table)
                .getPartitions()
                .forEach(each -> names.add(each.getPartitionSpec().get(Partition.COLUMN))));
    return names;
  }

  @Override
  public void dropPartition(Partition partition) throws IOException {
    sql("ALTER TABLE %s DROP IF EXISTS PARTITION (%s);", partition.table, specOf(partition));
  }

  @Override
  public void write(Partition partition, Row.Source rows) throws IOException {
    sql("ALTER TABLE %s ADD IF NOT EXISTS PARTITION (%s);", partition.table, specOf(partition));
    send(
        () -> {
          TableTunnel.UploadSession upload =
              tunnel.createUploadSession(
                  odps.getDefaultProject(), partition.table, specOf(partition), true);
          try (RecordWriter writer = upload.openBufferedWriter()) {
            rows.writeTo(row -> writer.write(TableOutput.fill(upload.newRecord(), row)));
          }
          upload.commit();
        });
  }

  @Override
  public void read(Partition partition, Row.Sink rows) throws IOException {
    send(
        () -> {
          TableTunnel.DownloadSession download =
              tunnel
                  .buildDownloadSession(odps.getDefaultProject(), partition.table)
                  .setPartitionSpec(specOf(partition))
                  .build();
          if (download.getRecordCount() == 0) {
            return;
          }
          try (RecordReader reader = download.openRecordReader(0, download.getRecordCount())) {
            for (Record record = reader.read(); record != null; record = reader.read()) {
              rows.accept(TableOutput.rowOf(record));
            }
          }
        });
  }

  @Override
  void addResource(String name, File content) throws IOException {
    FileResource resource = new FileResource();
    resource.setName(name);
    resource.setIsTempResource(true);
    try (InputStream in = Files.newInputStream(content.toPath())) {
      send(() -> odps.resources().create(resource, in));
    }
  }

  @Override
  void dropResource(String name) throws IOException {
    send(
        () -> {
          if (odps.resources().exists(name)) {
            odps.resources().delete(name);
          }
        });
  }
}
