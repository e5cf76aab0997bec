package mrcompat.tables;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * All that the driver asks of MaxCompute. Each table that it makes has the columns of {@link Row}.
 */
public interface Warehouse {
  /** The comment of each table whose name starts so, by name. */
  Map<String, String> tables(String prefix) throws IOException;

  /** Fails if the name is taken. */
  void createTable(String table, String comment) throws IOException;

  void renameTable(String from, String to, String comment) throws IOException;

  void dropTable(String table) throws IOException;

  List<String> partitions(String table) throws IOException;

  /** Does nothing if it is absent. */
  void dropPartition(Partition partition) throws IOException;

  /** Makes or replaces a partition, whole or not at all. */
  void write(Partition partition, Row.Source rows) throws IOException;

  /** Gives the rows in any order. */
  void read(Partition partition, Row.Sink rows) throws IOException;

  /** Runs a job to its end, and throws if it fails. */
  void run(NativeJob job) throws IOException;

  /**
   * Copies any table, or a partition written as TABLE/day=1, as lines. See {@link ImportMapper}.
   */
  void runImport(String source, Partition output, Partition lengths) throws IOException;
}
