package mrcompat.bridge;

import java.io.IOException;
import org.apache.hadoop.io.BinaryComparable;
import org.apache.hadoop.io.BooleanWritable;
import org.apache.hadoop.io.ByteWritable;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.FloatWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.ShortWritable;
import org.apache.hadoop.io.VIntWritable;
import org.apache.hadoop.io.VLongWritable;
import org.apache.hadoop.io.WritableComparator;

/** The orders of Hadoop's own keys, which a driver may choose at run time. */
final class HadoopOrders extends SortColumns {
  private static final String KEYS =
      "org\\.apache\\.hadoop\\.io\\.(Text|MD5Hash|UTF8"
          + "|(Boolean|Bytes?|Double|Float|V?Int|V?Long|Null|Short)Writable)";

  private final boolean isReversed;

  private HadoopOrders(boolean isReversed) {
    this.isReversed = isReversed;
  }

  /** Null unless the key is one of Hadoop's, and the comparator is Hadoop's for that key. */
  static SortColumns find(String key, String comparator) {
    boolean isReversed = comparator.equals(key + "$DecreasingComparator");
    boolean isNatural =
        comparator.equals(key + "$Comparator")
            || comparator.equals(WritableComparator.class.getName());
    return key.matches(KEYS) && (isNatural || isReversed) ? new HadoopOrders(isReversed) : null;
  }

  @Override
  void add(Object key, byte[] bytes) throws IOException {
    if (isReversed) {
      descending(valueOf(key, bytes));
    } else {
      ascending(valueOf(key, bytes));
    }
  }

  @SuppressWarnings("deprecation")
  private static Object valueOf(Object key, byte[] bytes) throws IOException {
    if (key instanceof BinaryComparable) {
      return key;
    } else if (key instanceof IntWritable) {
      return ((IntWritable) key).get();
    } else if (key instanceof LongWritable) {
      return ((LongWritable) key).get();
    } else if (key instanceof DoubleWritable) {
      return number(((DoubleWritable) key).get());
    } else if (key instanceof FloatWritable) {
      return number(((FloatWritable) key).get());
    } else if (key instanceof VIntWritable) {
      return ((VIntWritable) key).get();
    } else if (key instanceof VLongWritable) {
      return ((VLongWritable) key).get();
    } else if (key instanceof ShortWritable) {
      return ((ShortWritable) key).get();
    } else if (key instanceof ByteWritable) {
      return ((ByteWritable) key).get();
    } else if (key instanceof BooleanWritable) {
      return ((BooleanWritable) key).get();
    } else if (key instanceof org.apache.hadoop.io.UTF8) {
      return slice(bytes, 2, bytes.length - 2);
    }
    // An MD5Hash sorts by its bytes, and a NullWritable has none.
    return bytes;
  }
}
