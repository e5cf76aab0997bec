package mrcompat.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mrcompat.Words.say;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mrcompat.driver.Journal;
import org.apache.commons.io.FileUtils;

/** One side of the trial, in a JVM and a folder of its own. */
final class Run {
  private static final int SHOWN_LINES = 25;

  private static final Pattern NOISE =
      Pattern.compile(
          "^\\s*($|WARNING: |\\.\\.\\. |at"
              + " (javax?|jdk|sun|mrcompat|com\\.aliyun|org\\.apache\\.hadoop)\\.)");

  final Path folder;

  /** The working folder. It starts as a copy of the sample, for a driver that reads local files. */
  final Path local;

  /** What HDFS, or the tables, hold at the end. */
  final Path files;

  /** Outside the project, because Hadoop's local runner fails if its path has a space. */
  final Path temporary;

  int exitCode;

  Run(Path folder, Path sample) throws IOException {
    this.folder = folder;
    local = folder.resolve("local");
    files = folder.resolve("files");
    temporary = Files.createTempDirectory("mrcompat");
    FileUtils.copyDirectory(sample.toFile(), local.toFile());
  }

  void java(List<String> options, List<?> classpath, List<String> mainAndArgs)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Paths.get(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Dfile.encoding=UTF-8");
    command.add("-Duser.language=" + Locale.getDefault().getLanguage());
    command.add("-Djava.io.tmpdir=" + temporary);
    command.add("-D" + Journal.PROPERTY + "=" + folder.resolve("journal"));
    command.addAll(options);
    command.add("-cp");
    command.add(
        classpath.stream().map(Object::toString).collect(Collectors.joining(File.pathSeparator)));
    command.addAll(mainAndArgs);
    Process process =
        new ProcessBuilder(command)
            .directory(local.toFile())
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(folder.resolve("stderr").toFile())
            .start();
    process.getOutputStream().close();
    exitCode = process.waitFor();
    FileUtils.deleteQuietly(temporary.toFile());
  }

  private List<String> linesOf(String name) throws IOException {
    File file = folder.resolve(name).toFile();
    return file.exists() ? FileUtils.readLines(file, UTF_8) : new ArrayList<>();
  }

  List<String> noted(String kind) throws IOException {
    return linesOf("journal").stream()
        .filter(line -> line.startsWith(kind + " "))
        .map(line -> line.substring(kind.length() + 1))
        .collect(Collectors.toList());
  }

  /** Without the line that the SDK adds for each job. */
  List<String> printed() throws IOException {
    List<String> lines = linesOf("stdout");
    lines.removeIf(line -> line.startsWith("InstanceId: "));
    return lines;
  }

  /** The log's end, without the runner's summaries, and with only the job's own stack frames. */
  String whyFailed() throws IOException {
    String log = String.join("\n", linesOf("stderr")).replaceAll("(?sm)^Summary:$.*?^OK$", "");
    List<String> lines = new ArrayList<>(Arrays.asList(log.split("\n")));
    lines.removeIf(NOISE.asPredicate());
    lines.subList(0, Math.max(0, lines.size() - SHOWN_LINES)).clear();
    lines.add(
        say("Exit code %d. The log is %s", "退出码为 %d。日志位于 %s", exitCode, folder.resolve("stderr")));
    return "\n    " + String.join("\n    ", lines).replaceAll("[\\p{Cc}&&[^\n\t]]", "?");
  }
}
