package mrcompat.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mrcompat.Words.say;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrcompat.Port;
import mrcompat.build.JobJars;
import mrcompat.driver.Journal;
import mrcompat.driver.TableStore;
import mrcompat.files.Store;
import mrcompat.tables.LocalWarehouse;
import mrcompat.tables.Warehouse;
import mrcompat.trial.Verdict.Failure;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IOUtils;

/**
 * Runs the original on Hadoop's local runner and the port on the vendor's, over the same sample,
 * and compares what they did. It needs no account, and it never changes the sample.
 */
public final class Trial {
  private static final String PROJECT = "p";

  /** Later releases have no security manager, which the sandbox is and Hadoop 2.7.2 asks about. */
  private static final int LAST_JAVA = 23;

  private final Path sample = Paths.get(System.getProperty("sample")).toAbsolutePath().normalize();
  private final Path folder = Paths.get(System.getProperty("trial.folder")).toAbsolutePath();
  private final List<String> jvmOptions =
      Stream.of(System.getProperty("trial.jvm", "").split("\\s+"))
          .filter(word -> !word.isEmpty())
          .collect(Collectors.toList());
  private final List<Path> hadoopClasspath = new ArrayList<>();
  private final List<Path> portClasspath = new ArrayList<>();
  private final List<String> mainAndArgs;
  private final Path jobFolder;
  private final Configuration conf = new Configuration();

  /**
   * The arguments are the packed jar, the bridge with Hadoop as a class path, and the job's folder.
   */
  private Trial(String[] args) throws IOException {
    jobFolder = Paths.get(args[2]).toAbsolutePath();
    Stream.of(args[1].split(File.pathSeparator)).map(Paths::get).forEach(hadoopClasspath::add);
    // As under odpscmd, the SDK and its libraries come before the submitted jar.
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (entry.endsWith(".jar")
          && !Paths.get(entry).startsWith(jobFolder)
          && !Paths.get(entry).getFileName().toString().matches("(hadoop-|log4j-|slf4j-log4j).*")) {
        portClasspath.add(Paths.get(entry));
      }
    }
    portClasspath.add(Paths.get(args[0]).toAbsolutePath());
    mainAndArgs = Files.readAllLines(jobFolder.resolve("command.txt"));
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    PrintStream out = new PrintStream(System.out, true, "UTF-8");
    Path explanation = Paths.get(System.getProperty("trial.folder") + "-failure.txt");
    Files.deleteIfExists(explanation);
    try {
      out.println(new Trial(args).run());
    } catch (Failure e) {
      Files.write(
          explanation, say("TRIAL FAILED. %s", "试运行未通过。%s", e.getMessage()).getBytes(UTF_8));
      System.exit(Verdict.EXPLAINED);
    }
  }

  private String run() throws IOException, InterruptedException, Failure {
    if (javaRelease() > LAST_JAVA) {
      throw new Failure(
          say(
              "Java %d has no sandbox. Point JAVA_HOME at Java 8 or 17.",
              "Java %d 没有沙箱。请把 JAVA_HOME 指向 Java 8 或 17。", javaRelease()));
    }
    if (System.getProperty("sample").isEmpty() || !Files.isDirectory(sample)) {
      throw new Failure(
          say(
              "Give -Dsample=FOLDER, where FOLDER/in stands for the job's path /in. \"%s\" is not a"
                  + " folder.",
              "请指定 -Dsample=FOLDER，其中 FOLDER/in 对应作业的路径 /in。“%s”不是文件夹。",
              System.getProperty("sample")));
    }
    Path home = Files.createDirectories(folder).toRealPath();
    if (home.startsWith(sample.toRealPath()) || sample.toRealPath().startsWith(home)) {
      throw new Failure(
          say(
              "The sample %s must not hold %s or lie in it, because the trial empties that.",
              "样例 %s 不能包含 %s，也不能位于其中，因为试运行会清空该目录。", sample, folder));
    }
    FileUtils.cleanDirectory(folder.toFile());
    hadoopClasspath.addAll(JobJars.classpath(jobFolder, folder.resolve("work/nested")));
    List<URL> urls = new ArrayList<>();
    for (Path entry : hadoopClasspath) {
      urls.add(entry.toUri().toURL());
    }
    conf.setClassLoader(new URLClassLoader(urls.toArray(new URL[0]), Trial.class.getClassLoader()));

    Run original = runOriginal();
    writeOutputs(original, "hadoop");
    if (!original.noted(Journal.FAILURE).isEmpty() || original.noted(Journal.STEP).isEmpty()) {
      throw new Failure(
          say(
                  "The original job does not run on this sample, where %s stands for /in.",
                  "原作业无法在该样例上运行（%s 对应作业的路径 /in）。", sample.resolve("in"))
              + original.whyFailed());
    }
    Run port = runPort();
    writeOutputs(port, "native");
    if (!port.noted(Journal.FAILURE).isEmpty() || port.exitCode != original.exitCode) {
      throw new Failure(
          say("The port fails where the original runs.", "原作业可以运行，但移植版失败。") + port.whyFailed());
    }
    if (!port.noted(Journal.UNSANDBOXED).isEmpty()) {
      throw new Failure(
          say("The vendor's runner could not turn its sandbox on.", "官方本地运行器未能启用沙箱。")
              + port.whyFailed());
    }
    return compare(original, port);
  }

  private static int javaRelease() {
    return Integer.parseInt(
        System.getProperty("java.specification.version").replaceFirst("^1\\.", ""));
  }

  private Run runOriginal() throws IOException, InterruptedException {
    Run run = new Run(folder.resolve("work/hadoop"), sample);
    FileUtils.copyDirectory(sample.toFile(), run.files.toFile());
    List<String> options = new ArrayList<>(jvmOptions);
    if (javaRelease() >= 12) {
      options.add("-Djava.security.manager=allow");
    }
    run.java(options, hadoopClasspath, command(OriginalRun.class.getName(), run.files.toString()));
    return run;
  }

  private List<String> command(String... first) {
    return Stream.concat(Stream.of(first), mainAndArgs.stream()).collect(Collectors.toList());
  }

  private Run runPort() throws IOException, InterruptedException, Failure {
    Run run = new Run(folder.resolve("work/native"), sample);
    Warehouse warehouse = new LocalWarehouse(run.folder.resolve("warehouse").toFile(), PROJECT);
    copy(new FolderStore(sample.toFile()), new TableStore(warehouse, true), "/");
    // Left to its defaults, the SDK calls the real service. Here its end point is a port that we
    // hold.
    try (ServerSocket endPoint = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"))) {
      AtomicInteger requests = new AtomicInteger();
      Thread guard = new Thread(() -> refuseAll(endPoint, requests));
      guard.setDaemon(true);
      guard.start();
      run.java(
          portOptions(run, endPoint.getLocalPort()), portClasspath, command(Port.class.getName()));
      if (requests.get() > 0) {
        throw new Failure(
            say(
                    "The SDK tried to call the service. Nothing left this machine.",
                    "SDK 试图访问服务，但请求没有离开本机。")
                + run.whyFailed());
      }
    }
    copy(new TableStore(warehouse, false), new FolderStore(run.files.toFile()), "/");
    return run;
  }

  private List<String> portOptions(Run run, int port) {
    List<String> options = new ArrayList<>(jvmOptions);
    Collections.addAll(
        options,
        "-Dodps.runner.mode=local",
        "-Dodps.project.name=" + PROJECT,
        "-Dodps.end.point=http://127.0.0.1:" + port + "/",
        "-Dodps.access.id=x",
        "-Dodps.access.key=x",
        "-Dodps.mapred.local.download.mode=never",
        "-Dodps.local.security.enable=true",
        "-Dodps.runner.warehouseDir=" + run.folder.resolve("warehouse"),
        "-Dodps.mapred.local.temp.dir=" + run.folder.resolve("temp"),
        "-Dodps.mapred.local.temp.retain=false");
    if (javaRelease() > 8) {
      // The vendor's sandbox is written for Java 8.
      options.add("--add-exports=java.base/sun.security.provider=ALL-UNNAMED");
      options.add("--add-exports=java.base/sun.security.util=ALL-UNNAMED");
    }
    if (javaRelease() >= 12) {
      options.add("-Djava.security.manager=allow");
    }
    return options;
  }

  private static void refuseAll(ServerSocket endPoint, AtomicInteger requests) {
    try {
      while (true) {
        java.net.Socket request = endPoint.accept();
        requests.incrementAndGet();
        request.close();
      }
    } catch (IOException closed) {
      // The run is over.
    }
  }

  private static void copy(Store from, Store to, String path) throws IOException {
    if (from.stat(path).isFolder) {
      to.mkdirs(path);
      for (String child : from.list(path)) {
        copy(from, to, child);
      }
    } else {
      IOUtils.copyBytes(from.open(path), to.create(path), 1 << 16, true);
    }
  }

  private void writeOutputs(Run run, String name) throws IOException {
    Outputs outputs = new Outputs(conf, sample, folder.resolve(name));
    outputs.addChanged(run.files, "");
    outputs.addChanged(run.local, "_local/");
  }

  private String compare(Run original, Run port) throws IOException, Failure {
    Comparison comparison = new Comparison();
    comparison.compareFolders(folder.resolve("hadoop"), folder.resolve("native"));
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
    String where =
        say(
            "The outputs are in %s and %s.",
            "输出位于 %s 和 %s。", folder.resolve("hadoop"), folder.resolve("native"));
    if (!comparison.differences.isEmpty()) {
      throw new Failure(where + "\n  " + String.join("\n  ", comparison.differences));
    }
    String otherPrinting = Comparison.describe(original.printed(), port.printed());
    if (!otherPrinting.isEmpty()) {
      comparison.notes.add(
          say("The two runs printed different lines.", "两次运行打印的内容不同。") + otherPrinting);
    }
    if (comparison.rows == 0 && counters.isEmpty()) {
      comparison.notes.add(
          say("The job wrote no rows, so this sample proves little.", "作业没有写出任何数据行，该样例说明不了什么。"));
    }
    if (original.exitCode != 0) {
      comparison.notes.add(
          say("Both runs exited with code %d.", "两次运行的退出码都是 %d。", original.exitCode));
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        say(
            "TRIAL PASSED: equal on the vendor's local runner; not run on the service.",
            "试运行通过：在官方本地运行器上结果一致；未在服务上运行。"));
    lines.add(
        say(
            "Steps: %d. Files: %d. Rows: %d. Counters: %d. Java %d, with the sandbox on.",
            "步骤 %d 个，文件 %d 个，数据 %d 行，计数器 %d 个。Java %d，已启用沙箱。",
            steps,
            comparison.files,
            comparison.rows,
            counters.size(),
            javaRelease()));
    lines.add(where);
    lines.addAll(comparison.notes);
    return String.join("\n  ", lines);
  }
}
