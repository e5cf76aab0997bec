package mrcompat.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mrcompat.Words.say;

import com.aliyun.odps.data.Record;
import com.aliyun.odps.mapred.MapperBase;
import com.aliyun.odps.mapred.TaskContext;
import java.io.IOException;
import java.util.Locale;

/**
 * Turns the rows of any table into lines, with tabs between the columns and \N for NULL. Each
 * worker writes a file of its own, and tells its length.
 */
public final class ImportMapper extends MapperBase {
  static final String ID_PREFIX = "mrcompat.import.prefix";

  private String file;
  private RowOutputStream out;

  @Override
  public void setup(TaskContext context) throws IOException {
    file =
        context.getJobConf().get(ID_PREFIX)
            + String.format(Locale.ROOT, "part-%05d", context.getTaskID().getInstId());
    out = new RowOutputStream(file, new TableOutput(context, TableOutput.OUTPUT));
  }

  @Override
  public void map(long number, Record record, TaskContext context) throws IOException {
    for (int column = 0; column < record.getColumnCount(); column++) {
      byte[] value = bytesOf(record, column);
      for (byte each : value) {
        if (each == '\n' || each == '\r') {
          throw new IOException(
              say(
                  "A value holds a line break, so its row would become two lines.",
                  "某个值含有换行符，所在的行会被拆成两行。"));
        }
      }
      out.write(value);
      out.write(column == record.getColumnCount() - 1 ? '\n' : '\t');
    }
  }

  private static byte[] bytesOf(Record record, int column) {
    if (record.get(column) == null) {
      return "\\N".getBytes(UTF_8);
    }
    boolean isString =
        record.getColumns()[column].getTypeInfo().getOdpsType() == com.aliyun.odps.OdpsType.STRING;
    return isString ? record.getBytes(column) : record.get(column).toString().getBytes(UTF_8);
  }

  @Override
  public void cleanup(TaskContext context) throws IOException {
    new TableOutput(context, TableOutput.ASIDE).accept(new Row(file, out.length(), null, null));
  }
}
