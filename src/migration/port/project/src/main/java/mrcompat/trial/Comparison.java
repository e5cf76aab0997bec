package mrcompat.trial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static mrcompat.Words.say;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import mrcompat.build.JobJars;
import org.apache.commons.io.FileUtils;

/** Compares the two runs' outputs, file by file and byte for byte. */
final class Comparison {
  private static final int SHOWN_ROWS = 5;
  private static final int SHOWN_CHARACTERS = 200;

  final List<String> differences = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  int files;
  long rows;

  void compareFolders(Path hadoop, Path port) throws IOException {
    SortedSet<String> names = new TreeSet<>(JobJars.filesBelow(hadoop));
    names.addAll(JobJars.filesBelow(port));
    List<String> hidden =
        names.stream()
            .filter(name -> name.matches("(.*/)?\\.[^/]*\\.hex"))
            .collect(Collectors.toList());
    names.removeAll(hidden);
    compareFiles(names, hadoop, port);
    // The bytes behind a sequence file's text are worth showing only where the text is equal.
    if (differences.isEmpty()) {
      compareFiles(hidden, hadoop, port);
    }
  }

  private void compareFiles(Collection<String> names, Path hadoop, Path port) throws IOException {
    for (String name : names) {
      if (!Files.exists(port.resolve(name))) {
        differences.add(say("/%s: only Hadoop wrote it.", "/%s：只有 Hadoop 写出了该文件。", name));
      } else if (!Files.exists(hadoop.resolve(name))) {
        differences.add(say("/%s: only the port wrote it.", "/%s：只有移植版写出了该文件。", name));
      } else {
        compareFile(name, hadoop.resolve(name), port.resolve(name));
      }
    }
  }

  private void compareFile(String name, Path hadoop, Path port) throws IOException {
    boolean isShown = !hadoop.getFileName().toString().matches("[._].*");
    if (isShown) {
      files++;
      forEachRow(hadoop, row -> rows++);
    }
    if (FileUtils.contentEquals(hadoop.toFile(), port.toFile())) {
      return;
    }
    Map<String, Integer> surplus = new LinkedHashMap<>();
    forEachRow(hadoop, row -> count(surplus, row, 1));
    forEachRow(port, row -> count(surplus, row, -1));
    if (!surplus.isEmpty()) {
      String hint =
          isRearranged(surplus)
              ? say(
                  " They hold the same characters, so the job probably depends on the order of a"
                      + " key's values, which Hadoop does not promise.",
                  "这些行包含的字符相同，作业很可能依赖同一个键下各个值的顺序，而 Hadoop 并不保证该顺序。")
              : "";
      differences.add(say("/%s: the rows differ.", "/%s：数据行不一致。", name) + hint + describe(surplus));
    } else if (isShown) {
      notes.add(
          say(
              "/%s has the same rows in another order. Hadoop promises no order among equal keys.",
              "/%s 的数据行相同，但顺序不同。Hadoop 本身不保证相同键之间的顺序。", name));
    }
  }

  /** Says what only one of two lists has. Empty if they are equal but for order. */
  static String describe(List<String> hadoop, List<String> port) {
    Map<String, Integer> surplus = new LinkedHashMap<>();
    hadoop.forEach(row -> count(surplus, new String(row.getBytes(UTF_8), ISO_8859_1), 1));
    port.forEach(row -> count(surplus, new String(row.getBytes(UTF_8), ISO_8859_1), -1));
    return describe(surplus);
  }

  private static boolean isRearranged(Map<String, Integer> surplus) {
    long[] bytes = new long[256];
    surplus.forEach((row, count) -> row.chars().forEach(each -> bytes[each] += count));
    return Arrays.stream(bytes).allMatch(count -> count == 0);
  }

  private static void count(Map<String, Integer> surplus, String row, int change) {
    surplus.merge(row, change, (a, b) -> a + b == 0 ? null : a + b);
  }

  private static String describe(Map<String, Integer> surplus) {
    return firstOf(surplus, 1, say("only Hadoop:  ", "仅 Hadoop："))
        + firstOf(surplus, -1, say("only the port:", "仅移植版： "));
  }

  private static String firstOf(Map<String, Integer> surplus, int sign, String label) {
    return surplus.entrySet().stream()
        .filter(row -> Integer.signum(row.getValue()) == sign)
        .limit(SHOWN_ROWS)
        .map(row -> "\n    " + label + " " + quoted(row.getKey()))
        .collect(Collectors.joining());
  }

  private static String quoted(String row) {
    String text =
        new String(row.getBytes(ISO_8859_1), UTF_8)
            .replaceFirst("\n\\z", "")
            .replace("\t", "\\t")
            .replace("\r", "\\r")
            .replaceAll("\\p{Cc}", "?");
    return '"' + org.apache.commons.lang.StringUtils.abbreviate(text, SHOWN_CHARACTERS) + '"';
  }

  /** Each row with its line feed, and a character for each byte. */
  private static void forEachRow(Path file, java.util.function.Consumer<String> rows)
      throws IOException {
    try (java.util.Scanner scanner =
        new java.util.Scanner(Files.newBufferedReader(file, ISO_8859_1))) {
      scanner.useDelimiter("(?<=\n)").forEachRemaining(rows);
    }
  }
}
