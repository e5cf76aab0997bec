import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.*;
import mrcompat.bridge.KeyOrder;
import org.apache.hadoop.io.*;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * Holds KeyOrder's strings against the comparator that Hadoop would use, on all pairs of random and
 * edge keys. Each line of the file is a key class, a comparator class or "-", and whether ties may
 * be unequal, then any options of a KeyFieldBasedComparator. It prints for each the pairs compared, the edge keys rejected, and the first fault.
 */
public class CompareOrders {
  static final long[] WHOLE = {
    0, 1, -1, 2, 9, 10, 127, 128, -128, -129, 255, 256, 32767, -32768, 65535, 65536, 16777216, 16777217,
    Integer.MAX_VALUE, Integer.MIN_VALUE, 1L << 32, 1L << 53, (1L << 53) + 1, Long.MAX_VALUE, Long.MIN_VALUE
  };
  static final double[] REAL = {
    0.0, -0.0, 0.004, 0.5, 0.9, 1.4, -1, -1.5, 1e10, Double.MIN_VALUE, -Double.MIN_VALUE, Float.MIN_VALUE, Float.MAX_VALUE,
    Double.MAX_VALUE, -Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN
  };
  static final String[] PIECES = {
    "", "", "a", "A", "b", "c", "*", " ", "\t", "\0", "\1", "\2", "\u007f", "\u0080", "\u00df", "\u0130", "\u0161", "\u4e2d", "\ue000",
    "\uffff", "\ud83d\ude00", "\ud801\udc00", "\ud801\udc28", "\\N", ",", "9", "10", "~"
  };
  static final String[] DECIMALS = {"0", "0.00", "2", "2.0", "2.01", "-2", "-2.01", "-20", "1E+3", "999.9", "0.001", "-1E-9"};
  static final int KEYS = 48;

  final Random random = new Random(1);
  boolean isEdge;
  boolean hasFields;
  int pairs;
  int rejected;

  long whole() {
    if (!isEdge) return random.nextBoolean() ? random.nextInt(3) - 1 : random.nextInt(2000) - 1000;
    return random.nextInt(5) == 0 ? random.nextLong() : WHOLE[random.nextInt(WHOLE.length)];
  }

  double real() {
    return isEdge ? REAL[random.nextInt(REAL.length)] : whole() / 4.0;
  }

  /** Plain text is often a record of fields, for the comparators that split and parse it. */
  String text() {
    if (hasFields) {
      String word = PIECES[9 + random.nextInt(PIECES.length - 9)] + (random.nextBoolean() ? "" : "ab");
      String numbers = "\t" + whole() + "\t" + BigDecimal.valueOf(whole(), 2).stripTrailingZeros().toPlainString();
      return random.nextInt(8) == 0 ? word : word + numbers;
    }
    if (!isEdge && random.nextBoolean()) return "abB".charAt(random.nextInt(3)) + "\t" + whole();
    String text = "";
    for (int count = random.nextInt(3); count >= 0; count--) text += PIECES[random.nextInt(isEdge ? PIECES.length : 7)];
    return text;
  }

  Object value(Class<?> type) throws Exception {
    if (type == int.class || type == Integer.class) return (int) whole();
    if (type == long.class || type == Long.class) return whole();
    if (type == short.class) return (short) whole();
    if (type == byte.class) return (byte) whole();
    if (type == char.class) return (char) whole();
    if (type == double.class || type == Double.class) return real();
    if (type == float.class) return (float) real();
    if (type == boolean.class) return random.nextBoolean();
    if (type == String.class) return text();
    if (type == Date.class) return new Date(whole());
    if (type == BigDecimal.class) return new BigDecimal(DECIMALS[random.nextInt(DECIMALS.length)]);
    if (type == BytesWritable.class) return new BytesWritable(text().getBytes("UTF-16BE"));
    if (type == MD5Hash.class) return MD5Hash.digest(text());
    if (type == UTF8.class) return new UTF8(text());
    if (type.isEnum()) return type.getEnumConstants()[random.nextInt(type.getEnumConstants().length)];
    if (type.isArray()) {
      Object array = Array.newInstance(type.getComponentType(), random.nextInt(4));
      for (int at = 0; at < Array.getLength(array); at++) Array.set(array, at, value(type.getComponentType()));
      return array;
    }
    return filled(type, null);
  }

  /** A key that shares most fields with another, so that later columns get to decide. */
  Object filled(Class<?> type, Object near) throws Exception {
    Object key = ReflectionUtils.newInstance(type, null);
    if (key instanceof Text) ((Text) key).set(text());
    for (Class<?> each = type; each != Text.class && each != null; each = each.getSuperclass()) {
      for (Field field : each.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers())) continue;
        field.setAccessible(true);
        if (near != null && random.nextInt(3) > 0) field.set(key, field.get(near));
        else field.set(key, field.getName().startsWith("maybe") && random.nextInt(3) == 0 ? null : value(field.getType()));
      }
    }
    return key;
  }

  static class Sample {
    /** The key lies between other bytes, as it does in Hadoop's buffer. */
    byte[] bytes;
    int start;
    int length;
    String column;

    @Override
    public String toString() {
      return Arrays.toString(Arrays.copyOfRange(bytes, start, start + length));
    }
  }

  List<Sample> samples(Class<?> type, KeyOrder order) throws Exception {
    List<Sample> samples = new ArrayList<>();
    Object key = null;
    for (int count = 0; count < KEYS; count++) {
      key = type.getName().startsWith("org.apache.hadoop.io.") ? value(type) : filled(type, key);
      DataOutputBuffer out = new DataOutputBuffer();
      Sample sample = new Sample();
      sample.start = 1 + random.nextInt(9);
      for (int at = 0; at < sample.start; at++) out.write(random.nextInt());
      ((Writable) key).write(out);
      sample.length = out.getLength() - sample.start;
      out.writeLong(random.nextLong());
      sample.bytes = out.getData();
      try {
        sample.column = order.sortColumn(sample.bytes, sample.start, sample.length);
        if (!sample.column.matches("[-\\w]+")) throw new AssertionError("a runner may change " + sample.column);
        samples.add(sample);
      } catch (IOException e) {
        if (!isEdge || !e.getMessage().matches(".*(NaN|infinite|overflows).*")) throw e;
        rejected++;
      }
    }
    return samples;
  }

  static int sign(RawComparator<?> comparator, Sample a, Sample b) {
    return Integer.signum(comparator.compare(a.bytes, a.start, a.length, b.bytes, b.start, b.length));
  }

  static boolean passesCheck(KeyOrder order, Sample a, Sample b) {
    try {
      order.restart();
      order.check(a.bytes, a.start, a.length);
      order.check(b.bytes, b.start, b.length);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  void compare(JobConf conf, boolean separatesTies) throws Exception {
    KeyOrder order = new KeyOrder(conf);
    RawComparator<?> comparator = conf.getOutputKeyComparator();
    List<Sample> samples = samples(conf.getMapOutputKeyClass(), order);
    for (Sample a : samples) {
      for (Sample b : samples) {
        int expected;
        try {
          expected = sign(comparator, a, b);
          if (separatesTies && expected == sign(comparator, b, a)) expected = 0;
        } catch (NumberFormatException | IndexOutOfBoundsException unparsed) {
          continue;
        }
        pairs++;
        int found = Integer.signum(a.column.compareTo(b.column));
        if (found != expected) throw new AssertionError(a + " against " + b + " is " + expected + ", not " + found);
        boolean isChecked = found <= 0 || pairs % 16 == 0;
        if (isChecked && passesCheck(order, a, b) != found <= 0) throw new AssertionError("the check errs on " + a + ", " + b);
      }
    }
  }

  public static void main(String[] args) throws Exception {
    for (String line : Files.readAllLines(Paths.get(args[0]))) {
      String[] words = line.split(" ", 4);
      JobConf conf = new JobConf(false);
      conf.setStrings("io.serializations", "org.apache.hadoop.io.serializer.WritableSerialization");
      conf.setMapOutputKeyClass(Class.forName(words[0]));
      if (!words[1].equals("-")) conf.setOutputKeyComparatorClass(Class.forName(words[1]).asSubclass(RawComparator.class));
      CompareOrders trial = new CompareOrders();
      trial.hasFields = words.length > 3;
      if (trial.hasFields) conf.set("mapreduce.partition.keycomparator.options", words[3]);
      String fault = "";
      try {
        for (int round = 0; round < 5; round++) {
          trial.isEdge = round >= 2;
          trial.compare(conf, Boolean.parseBoolean(words[2]));
        }
      } catch (Exception | AssertionError e) {
        fault = e.toString().replace('\n', ' ');
      }
      System.out.println("RESULT\t" + trial.pairs + "\t" + trial.rejected + "\t" + fault);
    }
  }
}
