package mrcompat.bridge;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Date;
import org.apache.hadoop.io.BinaryComparable;

/**
 * Writes values as one string that sorts as they do, first value first. No value's bytes start
 * another's, so inverting them reverses the order.
 */
final class OrderedString {
  /** In ASCII order, and with nothing that a runner trims, splits at or escapes. */
  private static final String DIGITS =
      "-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz";

  private static final int END = 0;
  private static final int PRESENT = 1;
  private static final int ESCAPE = 1;
  private static final int ZERO = 0x80;

  private final StringBuilder text = new StringBuilder();
  private int bits;
  private int bitCount;
  private boolean descending;

  /** Null comes before all else, and so last in a descending column. */
  void add(Object value, boolean descending) throws IOException {
    this.descending = descending;
    putValue(value);
  }

  void clear() {
    text.setLength(0);
    bitCount = 0;
  }

  /** Returns the string, which is never empty. */
  String finish() {
    return text.append(DIGITS.charAt((bits << (6 - bitCount)) & 0x3f)).toString();
  }

  private void putValue(Object value) throws IOException {
    put(value == null ? END : PRESENT);
    if (value instanceof BinaryComparable) {
      BinaryComparable binary = (BinaryComparable) value;
      putBytes(binary.getBytes(), binary.getLength());
    } else if (value instanceof String) {
      putString((String) value);
    } else if (value instanceof Number) {
      putNumber((Number) value);
    } else if (value instanceof byte[]) {
      putBytes((byte[]) value, ((byte[]) value).length);
    } else if (value instanceof Boolean) {
      put((Boolean) value ? 1 : 0);
    } else if (value instanceof Character) {
      putLong((Character) value);
    } else if (value instanceof Enum) {
      putLong(((Enum<?>) value).ordinal());
    } else if (value instanceof Date) {
      putLong(((Date) value).getTime());
    } else if (value instanceof Object[]) {
      putAll(Arrays.asList((Object[]) value));
    } else if (value instanceof Iterable) {
      putAll((Iterable<?>) value);
    } else if (value != null) {
      throw new IOException(
          "A sort column cannot be a "
              + value.getClass().getName()
              + ". Give a number, boolean, String, Text, byte[], enum or Date, or a list of"
              + " those.");
    }
  }

  private void putAll(Iterable<?> values) throws IOException {
    for (Object value : values) {
      put(PRESENT);
      putValue(value);
    }
    put(END);
  }

  private void putNumber(Number number) {
    if (number instanceof Double || number instanceof Float) {
      // As Double.compare has it: -0.0 is before 0.0, and NaN is last.
      long raw = Double.doubleToLongBits(number.doubleValue());
      putLong(raw < 0 ? raw ^ Long.MAX_VALUE : raw);
    } else if (number instanceof BigDecimal) {
      putDecimal((BigDecimal) number);
    } else if (number instanceof BigInteger) {
      putDecimal(new BigDecimal((BigInteger) number));
    } else {
      putLong(number.longValue());
    }
  }

  /** The first byte gives the sign and the count of the bytes that follow. */
  private void putLong(long value) {
    int count = (Long.SIZE - Long.numberOfLeadingZeros(value < 0 ? ~value : value) + 7) / 8;
    put(value < 0 ? ZERO - 1 - count : ZERO + count);
    for (int at = count - 1; at >= 0; at--) {
      put((int) (value >> (8 * at)));
    }
  }

  private void putDecimal(BigDecimal value) {
    putLong(value.signum());
    if (value.signum() == 0) {
      return;
    }
    BigDecimal size = value.abs().stripTrailingZeros();
    descending ^= value.signum() < 0;
    putLong((long) size.precision() - size.scale());
    putString(size.unscaledValue().toString());
    descending ^= value.signum() < 0;
  }

  /** A String sorts by UTF-16 units, which is not the order of its UTF-8 bytes. */
  private void putString(String value) {
    for (int at = 0; at < value.length(); at++) {
      char unit = value.charAt(at);
      if (unit < 0x80) {
        putEscaped(unit);
      } else {
        put(0x80);
        put(unit >> 8);
        put(unit);
      }
    }
    put(END);
  }

  private void putBytes(byte[] bytes, int length) {
    for (int at = 0; at < length; at++) {
      putEscaped(bytes[at] & 0xff);
    }
    put(END);
  }

  private void putEscaped(int octet) {
    if (octet <= ESCAPE) {
      put(ESCAPE);
    }
    put(octet);
  }

  private void put(int octet) {
    bits = bits << 8 | ((descending ? ~octet : octet) & 0xff);
    for (bitCount += 8; bitCount >= 6; bitCount -= 6) {
      text.append(DIGITS.charAt((bits >> (bitCount - 6)) & 0x3f));
    }
  }
}
