package mrcompat.task;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.util.IndexedSortable;
import org.apache.hadoop.util.QuickSort;

/** Holds serialized pairs, and sorts them by partition and key. */
final class PairBuffer implements IndexedSortable {
  /** Where one pair lies in the bytes. */
  static final class Pair {
    int partition;
    int keyStart;
    int valueStart;
    int end;
  }

  private static final int PAIR_OVERHEAD = 36;

  final DataOutputBuffer bytes = new DataOutputBuffer();
  final List<Pair> pairs = new ArrayList<>();

  private final Class<?> keyClass;
  private final Class<?> valueClass;
  private final Serializer<Object> keys;
  private final Serializer<Object> values;
  private final RawComparator<?> comparator;

  PairBuffer(JobConf conf) throws IOException {
    keyClass = conf.getMapOutputKeyClass();
    valueClass = conf.getMapOutputValueClass();
    keys = serializerOf(keyClass, conf);
    values = serializerOf(valueClass, conf);
    comparator = conf.getOutputKeyComparator();
  }

  @SuppressWarnings("unchecked")
  private Serializer<Object> serializerOf(Class<?> type, JobConf conf) throws IOException {
    Serializer<Object> serializer =
        new SerializationFactory(conf).getSerializer((Class<Object>) type);
    if (serializer == null) {
      throw new IOException("Nothing in io.serializations writes " + type.getName());
    }
    serializer.open(bytes);
    return serializer;
  }

  Pair add(int partition, Object key, Object value) throws IOException {
    requireClass(key, keyClass, "key");
    requireClass(value, valueClass, "value");
    Pair pair = new Pair();
    pair.partition = partition;
    pair.keyStart = bytes.getLength();
    keys.serialize(key);
    pair.valueStart = bytes.getLength();
    values.serialize(value);
    pair.end = bytes.getLength();
    pairs.add(pair);
    return pair;
  }

  private static void requireClass(Object given, Class<?> expected, String role)
      throws IOException {
    if (given.getClass() != expected) {
      throw new IOException(
          "Type mismatch in "
              + role
              + " from map: expected "
              + expected.getName()
              + ", received "
              + given.getClass().getName());
    }
  }

  long memory() {
    return bytes.getLength() + (long) PAIR_OVERHEAD * pairs.size();
  }

  void clear() {
    bytes.reset();
    pairs.clear();
  }

  /**
   * Hadoop runs this sort on its pairs from last to first, so ties fall here as they fall there.
   */
  void sort() {
    Collections.reverse(pairs);
    new QuickSort().sort(this, 0, pairs.size());
  }

  @Override
  public int compare(int left, int right) {
    Pair a = pairs.get(left);
    Pair b = pairs.get(right);
    if (a.partition != b.partition) {
      return a.partition - b.partition;
    }
    byte[] data = bytes.getData();
    return comparator.compare(
        data, a.keyStart, a.valueStart - a.keyStart, data, b.keyStart, b.valueStart - b.keyStart);
  }

  @Override
  public void swap(int left, int right) {
    Collections.swap(pairs, left, right);
  }

  SortedPairs read(List<Pair> run) {
    Iterator<Pair> rest = run.iterator();
    return new SortedPairs() {
      @Override
      public boolean next() {
        if (!rest.hasNext()) {
          return false;
        }
        Pair pair = rest.next();
        key.reset(bytes.getData(), pair.keyStart, pair.valueStart - pair.keyStart);
        value.reset(bytes.getData(), pair.valueStart, pair.end - pair.valueStart);
        return true;
      }
    };
  }
}
