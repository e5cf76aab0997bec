package mrcompat.bridge;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;

/** The order of Hadoop's KeyFieldBasedComparator, which takes the options of Unix's sort. */
final class KeyFieldOrder extends SortColumns {
  private static final String POSITION = "(\\d+)(?:\\.(\\d+))?[nr]*";
  private static final Pattern OPTION =
      Pattern.compile("-k\\s*" + POSITION + "(?:," + POSITION + ")?");
  private static final Pattern NUMBER = Pattern.compile("-?(?:\\d+\\.?\\d*|\\.\\d+)");

  private final List<Span> spans = new ArrayList<>();
  private final String separator;

  /** Fields and their bytes count from 1. Zero stands for the last. */
  private static final class Span {
    int firstField = 1;
    int firstByte = 1;
    int lastField;
    int lastByte;
    String flags;
  }

  static boolean isFor(String comparator) {
    return comparator.matches("org\\.apache\\.hadoop\\.mapred[\\w.]+\\.KeyFieldBasedComparator");
  }

  KeyFieldOrder(Configuration conf) {
    separator = bytesOf(new Text(conf.get("mapreduce.map.output.key.field.separator", "\t")));
    String options = conf.get("mapreduce.partition.keycomparator.options", "");
    String common = "";
    for (String word : options.split("\\s+")) {
      common += word.matches("-(n|r|nr)") ? word : "";
    }
    for (Matcher option = OPTION.matcher(options); option.find(); ) {
      Span span = new Span();
      span.firstField = Integer.parseInt(option.group(1));
      span.firstByte = option.group(2) == null ? 1 : Integer.parseInt(option.group(2));
      span.lastField = option.group(3) == null ? 0 : Integer.parseInt(option.group(3));
      span.lastByte = option.group(4) == null ? 0 : Integer.parseInt(option.group(4));
      span.flags = option.group().matches(".*[nr].*") ? option.group() : common;
      spans.add(span);
    }
    if (spans.isEmpty() && !options.isEmpty()) {
      spans.add(new Span());
      spans.get(0).flags = common;
    }
  }

  @Override
  void add(Object key, byte[] bytes) throws IOException {
    String text = bytesOf((Text) key);
    if (spans.isEmpty()) {
      ascending(text);
    }
    for (Span span : spans) {
      String part = partOf(text, span);
      Object value = part != null && span.flags.contains("n") ? leadingNumber(part) : part;
      if (span.flags.contains("r")) {
        descending(value);
      } else {
        ascending(value);
      }
      if (part == null) {
        // Hadoop looks no further once a key lacks a field.
        return;
      }
    }
  }

  private String partOf(String text, Span span) {
    int field = startOf(span.firstField, text);
    int start = field + span.firstByte - 1;
    if (field < 0 || start >= text.length()) {
      return null;
    }
    int last = span.lastField == 0 ? -1 : startOf(span.lastField, text);
    int end =
        last < 0 ? -1 : span.lastByte > 0 ? last + span.lastByte : text.indexOf(separator, last);
    return text.substring(
        start, end < 0 ? text.length() : Math.max(start, Math.min(end, text.length())));
  }

  /** Negative if the key has fewer fields. */
  private int startOf(int field, String text) {
    int start = 0;
    for (int passed = 1; passed < field; passed++) {
      int next = text.indexOf(separator, start);
      if (next < 0) {
        return -1;
      }
      start = next + separator.length();
    }
    return start;
  }

  private static BigDecimal leadingNumber(String text) {
    Matcher number = NUMBER.matcher(text);
    return number.lookingAt() ? new BigDecimal(number.group()) : BigDecimal.ZERO;
  }

  /** One character for each byte, so that it sorts and counts as the bytes do. */
  private static String bytesOf(Text text) {
    return new String(text.getBytes(), 0, text.getLength(), StandardCharsets.ISO_8859_1);
  }
}
