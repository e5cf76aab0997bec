package mrcompat.bridge;

import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.serializer.Deserializer;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.mapred.JobConf;

/**
 * The order of one step's keys. MaxCompute sorts by columns and runs no comparator, so mappers give
 * each key a string that sorts as it does, and reducers check the result with the comparator.
 *
 * <p>Keys are given serialized, because that is all that Hadoop's sort sees of them.
 */
public final class KeyOrder {
  private final RawComparator<?> comparator;
  private final SortColumns columns;
  private final DataInputBuffer buffer = new DataInputBuffer();
  private final Deserializer<Object> deserializer;
  private Object key;
  private byte[] last;

  /** Fails if the order of the step's key class and comparator is not known. */
  @SuppressWarnings("unchecked")
  public KeyOrder(JobConf conf) throws IOException {
    Class<Object> keyClass = (Class<Object>) conf.getMapOutputKeyClass();
    comparator = conf.getOutputKeyComparator();
    columns = find(keyClass.getName(), comparator.getClass().getName(), conf);
    deserializer = new SerializationFactory(conf).getDeserializer(keyClass);
    if (deserializer == null) {
      throw new IOException("Nothing in io.serializations reads the key " + keyClass.getName());
    }
    deserializer.open(buffer);
  }

  private static SortColumns find(String key, String comparator, JobConf conf) throws IOException {
    if (KeyFieldOrder.isFor(comparator)) {
      return new KeyFieldOrder(conf);
    }
    SortColumns found = JobOrders.find(key, comparator);
    if (found == null) {
      found = HadoopOrders.find(key, comparator);
    }
    if (found == null) {
      throw new IOException(
          "The order that "
              + comparator
              + " gives to keys of "
              + key
              + " is not known. Add its sort columns to JobOrders.java.");
    }
    return found;
  }

  /** A string of letters, digits, '-' and '_'. Keys that the comparator calls equal share one. */
  public String sortColumn(byte[] bytes, int start, int length) throws IOException {
    byte[] copy = Arrays.copyOfRange(bytes, start, start + length);
    return columns.of(read(copy), copy);
  }

  /** Fails if the job's comparator puts this key before the last one that was checked. */
  public void check(byte[] bytes, int start, int length) throws IOException {
    byte[] next = Arrays.copyOfRange(bytes, start, start + length);
    if (last != null && !Arrays.equals(last, next) && isBefore(next, last)) {
      String earlier = String.valueOf(read(last));
      throw new IOException(
          "The key "
              + read(next)
              + " came after "
              + earlier
              + ", but "
              + comparator.getClass().getName()
              + " puts it first. The sort columns in JobOrders.java do not fit these keys.");
    }
    last = next;
  }

  /** Forgets the last key, at the start of a partition. */
  public void restart() {
    last = null;
  }

  /** A comparator that never returns 0 gives a tie the same sign both ways round. */
  private boolean isBefore(byte[] first, byte[] second) {
    return compare(second, first) > 0 && compare(first, second) <= 0;
  }

  private int compare(byte[] left, byte[] right) {
    return comparator.compare(left, 0, left.length, right, 0, right.length);
  }

  private Object read(byte[] bytes) throws IOException {
    buffer.reset(bytes, bytes.length);
    key = deserializer.deserialize(key);
    return key;
  }
}
