package mrcompat.task;

import com.aliyun.odps.data.Record;
import com.aliyun.odps.mapred.MapperBase;
import com.aliyun.odps.mapred.TaskContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mrcompat.tables.BlockJoiner;
import mrcompat.tables.Row;
import mrcompat.tables.TableOutput;
import org.apache.hadoop.io.DataOutputBuffer;

/**
 * The first stage. The service cuts tables where it likes and keeps no order of rows, so this sends
 * each run of bytes to the map task whose split holds it. That is what keeps Hadoop's splits,
 * offsets and input formats exact.
 */
public final class RouteStage extends MapperBase {
  /** A range of a split. */
  private static final class Route {
    final int task;
    final int index;
    final Plan.Range range;

    Route(int task, int index, Plan.Range range) {
      this.task = task;
      this.index = index;
      this.range = range;
    }
  }

  private final Map<String, List<Route>> routesByFile = new HashMap<>();
  private final BlockJoiner joiner = new BlockJoiner(this::send);
  private final DataOutputBuffer message = new DataOutputBuffer();
  private Shuffle shuffle;
  private int tasks;

  @Override
  public void setup(TaskContext context) throws IOException {
    shuffle =
        new Shuffle(
            context, context.createMapOutputKeyRecord(), context.createMapOutputValueRecord());
    List<Plan.Split> splits = Plan.of(context).splits;
    tasks = splits.size();
    for (int task = 0; task < tasks; task++) {
      List<Plan.Range> ranges = splits.get(task).ranges;
      for (int index = 0; index < ranges.size(); index++) {
        Route route = new Route(task, index, ranges.get(index));
        routesByFile.computeIfAbsent(route.range.id, id -> new ArrayList<>()).add(route);
      }
    }
  }

  /** A row names its own file, because the service cannot always tell a mapper its table. */
  @Override
  public void map(long number, Record record, TaskContext context) throws IOException {
    Row row = TableOutput.rowOf(record);
    if (row.file.equals(Plan.START_ROW)) {
      message.reset();
      message.writeByte(0);
      // With no split, task 0 still has to start the reduce tasks.
      for (int task = 0; task < Math.max(1, tasks); task++) {
        shuffle.send(task, Shuffle.FIRST, 0, message);
      }
    } else if (routesByFile.containsKey(row.file)) {
      joiner.accept(row);
    }
  }

  @Override
  public void cleanup(TaskContext context) throws IOException {
    joiner.flush();
  }

  private void send(String file, long position, byte[] bytes) throws IOException {
    for (Route route : routesByFile.get(file)) {
      long start = Math.max(position, route.range.start);
      long end = Math.min(position + bytes.length, route.range.end);
      if (start < end) {
        message.reset();
        message.writeInt(route.index);
        message.writeLong(start);
        message.write(bytes, (int) (start - position), (int) (end - start));
        shuffle.send(route.task, String.format(Locale.ROOT, "%09d", route.index), start, message);
      }
    }
  }
}
