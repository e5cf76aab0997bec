package mrcompat.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.aliyun.odps.data.Record;
import com.aliyun.odps.mapred.MapperBase;
import com.aliyun.odps.mapred.TaskContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mrcompat.tables.BlockJoiner;
import mrcompat.tables.Row;
import mrcompat.tables.TableOutput;

/**
 * The mapper of a step's first native job. The service cuts tables where it likes and keeps no
 * order of rows, so this sends each run of bytes to the map task whose split holds it. That is what
 * keeps Hadoop's splits, offsets and input formats exact.
 */
public final class SplitRouter extends MapperBase {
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
  private Shuffle shuffle;
  private int tasks;

  @Override
  public void setup(TaskContext context) throws IOException {
    shuffle = new Shuffle(context);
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
      shuffle.start(tasks);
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
        int length = (int) (end - start);
        ByteBuffer message = ByteBuffer.allocate(Integer.BYTES + Long.BYTES + length);
        message.putInt(route.index).putLong(start).put(bytes, (int) (start - position), length);
        byte[] place = String.format(Locale.ROOT, "%09d", route.index).getBytes(UTF_8);
        shuffle.send(route.task, place, start, message.array());
      }
    }
  }
}
