package mrcompat.bridge;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.util.ReflectionUtils;

/** A comparator's order, given as the columns of one key. JobOrders has those of this job. */
abstract class SortColumns {
  /** From Java 16, compareToIgnoreCase takes a surrogate pair as one character. */
  private static final boolean FOLDS_CODE_POINTS = "\uffff".compareToIgnoreCase("\ud800\udc00") < 0;

  private final OrderedString string = new OrderedString();
  private final Map<String, Map<String, Field>> fields = new HashMap<>();
  private final Map<Integer, long[]> ranges = new HashMap<>();

  /**
   * Calls {@link #ascending} or {@link #descending} for each column, the weightiest first.
   *
   * @param bytes the same key, serialized
   */
  abstract void add(Object key, byte[] bytes) throws IOException;

  /**
   * @param value a number, boolean, String, Text, byte[], enum or Date, a list of those, or null
   */
  final void ascending(Object value) throws IOException {
    string.add(value, false);
  }

  final void descending(Object value) throws IOException {
    string.add(value, true);
  }

  final String of(Object key, byte[] bytes) throws IOException {
    string.clear();
    try {
      add(key, bytes);
    } catch (RuntimeException unreadable) {
      // A comparator reads a column only when those before it tie, so a key may lack its later
      // ones. If such a key does tie, the reducer's check fails as Hadoop's sort would.
    }
    return string.finish();
  }

  /** The tasks' copy of the job has public fields, because the sandbox bars setAccessible. */
  final Object field(Object holder, String owner, String name) throws IOException {
    try {
      Map<String, Field> known = fields.get(owner);
      if (known == null) {
        known = new HashMap<>();
        fields.put(owner, known);
      }
      Field field = known.get(name);
      if (field == null) {
        field = Class.forName(owner).getField(name);
        known.put(name, field);
      }
      return field.get(holder);
    } catch (ReflectiveOperationException | SecurityException e) {
      throw new IOException("Cannot read the sort column " + owner + "." + name, e);
    }
  }

  /** A column that the comparator subtracts, which orders it only while the difference fits. */
  final long subtracted(int column, long value, long greatestDifference) throws IOException {
    long[] range = ranges.get(column);
    if (range == null) {
      range = new long[] {value, value};
      ranges.put(column, range);
    }
    long least = Math.min(range[0], value);
    long greatest = Math.max(range[1], value);
    if (Long.compareUnsigned(greatest - least, greatestDifference) > 0) {
      throw new IOException(
          "The job's comparator subtracts values, and the difference of "
              + greatest
              + " and "
              + least
              + " overflows, so it gives these keys no order. Use Long.compare in it.");
    }
    range[0] = least;
    range[1] = greatest;
    return value;
  }

  /** A column that the comparator compares with operators, to which -0.0 and 0.0 are equal. */
  static double number(double value) throws IOException {
    if (Double.isNaN(value)) {
      throw new IOException("A key holds NaN, to which the job's comparator gives no order.");
    }
    return value + 0.0;
  }

  /** The same where it subtracts them: infinity less infinity is NaN. */
  static double finite(double value) throws IOException {
    if (Double.isInfinite(value)) {
      throw new IOException("A key is infinite, and the job's comparator subtracts it.");
    }
    return number(value);
  }

  /** The order of compareToIgnoreCase. */
  static Integer[] ignoringCase(String text) {
    int[] characters = (FOLDS_CODE_POINTS ? text.codePoints() : text.chars()).toArray();
    Integer[] folded = new Integer[characters.length];
    for (int at = 0; at < folded.length; at++) {
      folded[at] = Character.toLowerCase(Character.toUpperCase(characters[at]));
    }
    return folded;
  }

  static byte[] slice(byte[] bytes, int start, int length) {
    if (length > bytes.length - start) {
      throw new IndexOutOfBoundsException("The comparator reads past the end of a key.");
    }
    return Arrays.copyOfRange(bytes, start, start + length);
  }

  static DataInputStream stream(byte[] bytes, int start) {
    return new DataInputStream(new ByteArrayInputStream(bytes, start, bytes.length - start));
  }

  /** What the comparator reads from a key's bytes with the readFields of another class. */
  static Object read(String type, byte[] bytes, int start) throws IOException {
    try {
      Writable value = (Writable) ReflectionUtils.newInstance(Class.forName(type), null);
      value.readFields(stream(bytes, start));
      return value;
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }
}
