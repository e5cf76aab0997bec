package mrcompat.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mrcompat.Words.say;

import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import mrcompat.driver.Journal;
import mrcompat.trial.Verdict.Failure;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;

/**
 * Runs the original on Hadoop's local runner and the port on the vendor's, over the same sample,
 * and compares what they did. It needs no account, and it never changes the sample.
 */
public final class Trial {
  /** Later releases have no security manager, and so no sandbox. */
  private static final int LAST_JAVA = 23;

  private static final int SHOWN_DIFFERENCES = 10;

  private final Path sample;
  private final Path folder;
  private final Runs runs;
  private final Configuration conf = new Configuration();

  private Trial(Path sample, Path folder, String[] args) throws IOException {
    this.sample = sample;
    this.folder = folder;
    runs =
        new Runs(
            sample,
            folder.resolve("work"),
            Paths.get(args[0]).toAbsolutePath(),
            args[1],
            Paths.get(args[2]).toAbsolutePath());
    List<URL> urls = new ArrayList<>();
    for (Path entry : runs.originalClasspath) {
      urls.add(entry.toUri().toURL());
    }
    conf.setClassLoader(new URLClassLoader(urls.toArray(new URL[0]), Trial.class.getClassLoader()));
  }

  /**
   * The arguments are the packed jar, the bridge with Hadoop as a class path, and the job's folder.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder =
        Files.createDirectories(Paths.get(System.getProperty("trial.folder"))).toRealPath();
    Path explanation = Paths.get(folder + "-failure.txt");
    Files.deleteIfExists(explanation);
    try {
      if (Runs.javaRelease() > LAST_JAVA) {
        throw new Failure(
            say(
                "Java %d has no sandbox. Point JAVA_HOME at Java 8 or 17.",
                "Java %d 没有沙箱。请把 JAVA_HOME 指向 Java 8 或 17。", Runs.javaRelease()));
      }
      Path sample = sampleApartFrom(folder);
      FileUtils.cleanDirectory(folder.toFile());
      new PrintStream(System.out, true, "UTF-8").println(new Trial(sample, folder, args).run());
    } catch (Failure e) {
      Files.write(
          explanation, say("TRIAL FAILED. %s", "试运行未通过。%s", e.getMessage()).getBytes(UTF_8));
      System.exit(Verdict.EXPLAINED);
    }
  }

  private static Path sampleApartFrom(Path folder) throws IOException, Failure {
    String given = System.getProperty("sample");
    if (given.isEmpty() || !Files.isDirectory(Paths.get(given))) {
      throw new Failure(
          say(
              "\"%s\" is not a folder. Give -Dsample=FOLDER, where FOLDER/in stands for the path"
                  + " /in.",
              "“%s”不是文件夹。请指定 -Dsample=FOLDER，其中 FOLDER/in 对应作业的路径 /in。", given));
    }
    Path sample = Paths.get(given).toRealPath();
    if (folder.startsWith(sample) || sample.startsWith(folder)) {
      throw new Failure(
          say(
              "The sample %s must not hold %s or lie in it, because the trial empties that.",
              "样例 %s 不能包含 %s，也不能位于其中，因为试运行会清空该目录。", sample, folder));
    }
    return sample;
  }

  private String run() throws IOException, InterruptedException, Failure {
    Run original = withOutputs(runs.original("hadoop"));
    if (!original.noted(Journal.FAILURE).isEmpty() || original.noted(Journal.STEP).isEmpty()) {
      throw new Failure(
          say(
                  "The original job does not run on this sample, where %s stands for the path /.",
                  "原作业无法在该样例上运行（%s 对应作业的路径 /）。", sample)
              + original.whyFailed());
    }
    Run port = withOutputs(runs.port("native"));
    if (!port.noted(Journal.FAILURE).isEmpty() || port.exitCode != original.exitCode) {
      throw new Failure(
          say("The port fails where the original runs.", "原作业可以运行，但移植版失败。") + port.whyFailed());
    }
    if (!port.noted(Journal.UNSANDBOXED).isEmpty()) {
      throw new Failure(
          say("The vendor's runner could not turn its sandbox on.", "官方本地运行器未能启用沙箱。")
              + port.whyFailed());
    }
    Comparison comparison = compare(original, port);
    String where =
        say("The outputs are in %s and %s.", "输出位于 %s 和 %s。", outputsOf(original), outputsOf(port));
    List<String> lines = new ArrayList<>();
    if (!comparison.differences.isEmpty()) {
      lines.add(where);
      comparison.differences.stream().limit(SHOWN_DIFFERENCES).forEach(lines::add);
      if (comparison.differences.size() > SHOWN_DIFFERENCES) {
        lines.add(
            say("There are %d differences in all.", "共有 %d 处差异。", comparison.differences.size()));
      }
      if (!compare(original, withOutputs(runs.original("hadoop-again"))).differences.isEmpty()) {
        lines.add(
            say(
                "Two runs on Hadoop differ too. The job depends on chance, time or the order of"
                    + " values.",
                "在 Hadoop 上运行两次的结果也不一致：作业依赖随机数、时间或值的顺序。"));
      }
      throw new Failure(String.join("\n  ", lines));
    }
    lines.add(
        say(
            "TRIAL PASSED: equal on the vendor's local runner; not run on the service.",
            "试运行通过：在官方本地运行器上结果一致；未在服务上运行。"));
    lines.add(
        say(
            "Steps: %d. Files: %d. Rows: %d. Counters: %d. Java %d, with the sandbox on.",
            "步骤 %d 个，文件 %d 个，数据 %d 行，计数器 %d 个。Java %d，已启用沙箱。",
            port.noted(Journal.STEP).size(),
            comparison.files,
            comparison.rows,
            port.noted(Journal.COUNTER).size(),
            Runs.javaRelease()));
    lines.add(where);
    lines.addAll(comparison.notes);
    return String.join("\n  ", lines);
  }

  private Path outputsOf(Run run) {
    return folder.resolve(run.folder.getFileName());
  }

  private Run withOutputs(Run run) throws IOException {
    Outputs outputs = new Outputs(conf, sample, outputsOf(run));
    outputs.addChanged(run.files, "");
    outputs.addChanged(run.local, "_local/");
    return run;
  }

  private Comparison compare(Run original, Run port) throws IOException {
    Comparison comparison = new Comparison();
    comparison.compareFolders(outputsOf(original), outputsOf(port));
    List<String> counters = original.noted(Journal.COUNTER);
    String otherCounters = Comparison.describe(counters, port.noted(Journal.COUNTER));
    if (!otherCounters.isEmpty()) {
      comparison.differences.add(say("The job's counters differ.", "作业的计数器不一致。") + otherCounters);
    }
    int steps = original.noted(Journal.STEP).size();
    if (steps != port.noted(Journal.STEP).size()) {
      comparison.differences.add(
          say(
              "Hadoop ran %d steps, and the port %d.",
              "Hadoop 运行了 %d 个步骤，移植版运行了 %d 个。", steps, port.noted(Journal.STEP).size()));
    }
    // Drivers often print how long they took, so this fails nothing.
    String otherPrinting = Comparison.describe(original.printed(), port.printed());
    if (!otherPrinting.isEmpty()) {
      comparison.notes.add(
          say("The two runs printed different lines.", "两次运行打印的内容不同。") + otherPrinting);
    }
    if (comparison.rows == 0 && counters.isEmpty()) {
      comparison.notes.add(
          say("The job left no rows, so this sample proves little.", "作业没有留下任何数据行，该样例说明不了什么。"));
    }
    if (original.exitCode != 0) {
      comparison.notes.add(
          say("Both runs exited with code %d.", "两次运行的退出码都是 %d。", original.exitCode));
    }
    return comparison;
  }
}
