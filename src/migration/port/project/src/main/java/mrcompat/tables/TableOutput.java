package mrcompat.tables;

import com.aliyun.odps.data.Record;
import com.aliyun.odps.mapred.TaskContext;
import java.io.IOException;

/** One of the tables that a native worker writes rows to. */
public final class TableOutput implements Row.Sink {
  /** Takes the files below the step's output path. */
  public static final String OUTPUT = "output";

  /** Takes each task's report, and the files that tasks write elsewhere. */
  public static final String ASIDE = "aside";

  /** Takes what map tasks have for reduce tasks. */
  public static final String PAIRS = "pairs";

  private final TaskContext context;
  private final String label;
  private final Record record;

  public TableOutput(TaskContext context, String label) throws IOException {
    this.context = context;
    this.label = label;
    record = context.createOutputRecord(label);
  }

  @Override
  public void accept(Row row) throws IOException {
    context.write(fill(record, row), label);
  }

  static Record fill(Record record, Row row) {
    record.setString(0, row.file);
    record.setBigint(1, row.pos);
    record.setString(2, row.line);
    record.setString(3, row.exact);
    return record;
  }

  public static Row rowOf(Record record) {
    return new Row(
        record.getString(0), record.getBigint(1), record.getString(2), record.getString(3));
  }
}
