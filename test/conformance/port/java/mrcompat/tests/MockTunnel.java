package mrcompat.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.aliyun.odps.TableSchema;
import com.aliyun.odps.commons.proto.ProtobufRecordStreamReader;
import com.aliyun.odps.commons.proto.ProtobufRecordStreamWriter;
import com.aliyun.odps.data.ArrayRecord;
import com.aliyun.odps.data.Record;
import com.aliyun.odps.tunnel.TunnelTableSchema;
import com.aliyun.odps.tunnel.io.CompressOption;
import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import mrcompat.tables.LocalWarehouse;
import mrcompat.tables.Partition;
import mrcompat.tables.Row;
import mrcompat.tables.TableOutput;

/** The mock's tunnel. As a table may, it keeps rows in another order than they came in. */
final class MockTunnel {
  static final String SCHEMA =
      ("'columns':[{'name':'file','type':'string'},{'name':'pos','type':'bigint'},"
              + "{'name':'line','type':'string'},{'name':'exact','type':'string'}],"
              + "'partitionKeys':[{'name':'part','type':'string'}]")
          .replace('\'', '"');

  private final TableSchema schema =
      new TunnelTableSchema(new Gson().fromJson("{" + SCHEMA + "}", JsonObject.class));
  private final CompressOption raw =
      new CompressOption(CompressOption.CompressAlgorithm.ODPS_RAW, 0, 0);
  private final LocalWarehouse tables;
  private final List<List<Row>> uploads = new ArrayList<>();
  private final Random random = new Random(1);

  MockTunnel(LocalWarehouse tables) {
    this.tables = tables;
  }

  List<Row> rowsOf(Partition partition) throws IOException {
    List<Row> rows = new ArrayList<>();
    tables.read(partition, rows::add);
    return rows;
  }

  void store(Partition partition, List<Row> rows) throws IOException {
    Collections.shuffle(rows, random);
    tables.write(
        partition,
        sink -> {
          for (Row row : rows) {
            sink.accept(row);
          }
        });
  }

  byte[] replyTo(String method, String table, Map<String, String> query, byte[] body)
      throws IOException {
    Partition partition = new Partition(table, query.get("partition").replaceFirst("^part=", ""));
    assertTrue("A session needs its partition", tables.partitions(table).contains(partition.name));
    if (query.containsKey("downloads")) {
      return session("\"DownloadID\":\"d\",\"RecordCount\":" + rowsOf(partition).size());
    }
    if (query.containsKey("data")) {
      assertEquals("(0," + rowsOf(partition).size() + ")", query.get("rowrange"));
      return encode(rowsOf(partition));
    }
    if (query.containsKey("uploads")) {
      assertEquals("true", query.get("overwrite"));
      uploads.add(new ArrayList<>());
      return session("\"UploadID\":\"" + (uploads.size() - 1) + "\"");
    }
    List<Row> rows = uploads.get(Integer.parseInt(query.get("uploadid")));
    if (method.equals("PUT")) {
      ProtobufRecordStreamReader block =
          new ProtobufRecordStreamReader(schema, new ByteArrayInputStream(body), raw);
      for (Record record = block.read(); record != null; record = block.read()) {
        rows.add(TableOutput.rowOf(record));
      }
    } else {
      assertEquals("POST", method);
      store(partition, rows);
    }
    return session("\"UploadID\":\"" + query.get("uploadid") + "\"");
  }

  private static byte[] session(String members) {
    return ("{" + members + ",\"Status\":\"normal\",\"Schema\":{" + SCHEMA + "}}").getBytes(UTF_8);
  }

  private byte[] encode(List<Row> rows) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ProtobufRecordStreamWriter writer = new ProtobufRecordStreamWriter(schema, bytes, raw)) {
      for (Row row : rows) {
        writer.write(
            new ArrayRecord(
                schema.getColumns().toArray(new com.aliyun.odps.Column[0]),
                new Object[] {row.file, row.pos, row.line, row.exact}));
      }
    }
    return bytes.toByteArray();
  }
}
