package mrcompat.task;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntBiFunction;
import mrcompat.bridge.KeyOrder;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.Partitioner;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * Takes a mapper's pairs to the reduce tasks. It sorts and combines a buffer at a time, and sends a
 * key once with a run of its values.
 */
final class MapOutput {
  private static final int BUFFER_BYTES = 16 << 20;
  private static final int MESSAGE_BYTES = 1 << 16;

  private final HadoopTask task;
  private final PairRouter.Outbox outbox;
  private final KeyOrder order;
  private final int partitions;
  private final ToIntBiFunction<Object, Object> partitioner;
  private final PairBuffer buffer;
  private final PairBuffer combined;
  private final Counter outputBytes;

  private final DataOutputBuffer message = new DataOutputBuffer();
  private byte[] messageKey;
  private int messagePartition;

  MapOutput(HadoopTask task, PairRouter.Outbox outbox) throws IOException, ClassNotFoundException {
    this.task = task;
    this.outbox = outbox;
    order = new KeyOrder(task.conf);
    partitions = task.conf.getNumReduceTasks();
    partitioner = partitionerOf(task, partitions);
    buffer = new PairBuffer(task.conf);
    combined = Reducers.combinerOf(task) == null ? null : new PairBuffer(task.conf);
    outputBytes = task.reporter.getCounter(TaskCounter.MAP_OUTPUT_BYTES);
  }

  @SuppressWarnings("unchecked")
  private static ToIntBiFunction<Object, Object> partitionerOf(HadoopTask task, int partitions)
      throws ClassNotFoundException {
    if (partitions == 1) {
      return (key, value) -> 0;
    }
    if (task.conf.getUseNewMapper()) {
      Partitioner<Object, Object> own =
          (Partitioner<Object, Object>)
              ReflectionUtils.newInstance(task.context.getPartitionerClass(), task.conf);
      return (key, value) -> own.getPartition(key, value, partitions);
    }
    org.apache.hadoop.mapred.Partitioner<Object, Object> own =
        ReflectionUtils.newInstance(task.conf.getPartitionerClass(), task.conf);
    return (key, value) -> own.getPartition(key, value, partitions);
  }

  Collector collector() {
    return new Collector(
        task.reporter.getCounter(TaskCounter.MAP_OUTPUT_RECORDS), this::add, this::spill);
  }

  private void add(Object key, Object value) throws IOException, InterruptedException {
    int partition = partitioner.applyAsInt(key, value);
    if (partition < 0 || partition >= partitions) {
      throw new IOException("Illegal partition for " + key + " (" + partition + ")");
    }
    PairBuffer.Pair pair = buffer.add(partition, key, value);
    outputBytes.increment(pair.end - pair.keyStart);
    if (buffer.memory() >= BUFFER_BYTES) {
      spill();
    }
  }

  /**
   * On Hadoop this runs apart from the mapper, whose handlers therefore must not hide a failure.
   */
  private void spill() throws InterruptedException {
    try {
      sortAndSend();
    } catch (IOException | ClassNotFoundException | RuntimeException e) {
      throw task.store.fail(new IllegalStateException("Spill failed", e));
    }
  }

  private void sortAndSend() throws IOException, InterruptedException, ClassNotFoundException {
    if (buffer.pairs.isEmpty()) {
      return;
    }
    buffer.sort();
    int start = 0;
    for (int end = 1; end <= buffer.pairs.size(); end++) {
      if (end == buffer.pairs.size()
          || buffer.pairs.get(end).partition != buffer.pairs.get(start).partition) {
        sendPartition(buffer.pairs.subList(start, end));
        start = end;
      }
    }
    endMessage();
    outbox.flush();
    buffer.clear();
  }

  private void sendPartition(List<PairBuffer.Pair> pairs)
      throws IOException, InterruptedException, ClassNotFoundException {
    if (combined == null) {
      for (PairBuffer.Pair pair : pairs) {
        send(pair, buffer.bytes.getData());
      }
      return;
    }
    Reducers.combine(
        task,
        buffer.read(pairs),
        (key, value) -> {
          PairBuffer.Pair pair = combined.add(pairs.get(0).partition, key, value);
          send(pair, combined.bytes.getData());
          combined.clear();
        });
  }

  private void send(PairBuffer.Pair pair, byte[] bytes) throws IOException {
    int keyLength = pair.valueStart - pair.keyStart;
    boolean isSameKey =
        messageKey != null
            && pair.partition == messagePartition
            && ByteBuffer.wrap(messageKey).equals(ByteBuffer.wrap(bytes, pair.keyStart, keyLength));
    if (!isSameKey || message.getLength() >= MESSAGE_BYTES) {
      endMessage();
      messageKey = Arrays.copyOfRange(bytes, pair.keyStart, pair.valueStart);
      messagePartition = pair.partition;
      WritableUtils.writeVInt(message, keyLength);
      message.write(messageKey);
    }
    WritableUtils.writeVInt(message, pair.end - pair.valueStart);
    message.write(bytes, pair.valueStart, pair.end - pair.valueStart);
    task.report.pairs++;
  }

  private void endMessage() throws IOException {
    if (messageKey != null) {
      outbox.add(messagePartition, order.sortColumn(messageKey, 0, messageKey.length), message);
      messageKey = null;
      message.reset();
    }
  }
}
