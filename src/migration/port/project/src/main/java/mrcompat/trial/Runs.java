package mrcompat.trial;

import static mrcompat.Words.say;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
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
import mrcompat.driver.TableStore;
import mrcompat.files.Store;
import mrcompat.tables.LocalWarehouse;
import mrcompat.tables.Warehouse;
import mrcompat.trial.Verdict.Failure;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.io.IOUtils;

/** Starts the trial's two sides. */
final class Runs {
  private static final String PROJECT = "p";

  /** The bridge's classes, Hadoop, and the job's own jars, none of them rewritten. */
  final List<Path> originalClasspath = new ArrayList<>();

  private final List<Path> portClasspath = new ArrayList<>();
  private final List<String> jvmOptions = new ArrayList<>();
  private final List<String> mainAndArgs;
  private final Path sample;
  private final Path work;

  Runs(Path sample, Path work, Path packedJar, String hadoopClasspath, Path jobFolder)
      throws IOException {
    this.sample = sample;
    this.work = work;
    mainAndArgs = Files.readAllLines(jobFolder.resolve("command.txt"));
    Collections.addAll(jvmOptions, System.getProperty("trial.jvm", "").split("\\s+"));
    jvmOptions.removeIf(String::isEmpty);
    if (javaRelease() > 17) {
      jvmOptions.add("-Djava.security.manager=allow");
    }
    Stream.of(hadoopClasspath.split(File.pathSeparator))
        .map(Paths::get)
        .forEach(originalClasspath::add);
    originalClasspath.addAll(JobJars.classpath(jobFolder, work.resolve("nested")));
    // As under odpscmd, the SDK and its libraries come before the submitted jar.
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      Path jar = Paths.get(entry);
      boolean isHadoops = jar.getFileName().toString().matches("(hadoop-|log4j-|slf4j-log4j).*");
      if (entry.endsWith(".jar") && !jar.startsWith(jobFolder) && !isHadoops) {
        portClasspath.add(jar);
      }
    }
    portClasspath.add(packedJar);
  }

  static int javaRelease() {
    return Integer.parseInt(
        System.getProperty("java.specification.version").replaceFirst("^1\\.", ""));
  }

  private List<String> command(String... first) {
    return Stream.concat(Stream.of(first), mainAndArgs.stream()).collect(Collectors.toList());
  }

  Run original(String name) throws IOException, InterruptedException {
    Run run = new Run(work.resolve(name), sample);
    FileUtils.copyDirectory(sample.toFile(), run.files.toFile());
    // YARN gives a task the plain path of a cached file, and Hadoop's local runner puts "file:"
    // before it. Through this link, a job that opens the path as a File works as on a cluster.
    Path link = Paths.get(run.local + "/file:" + run.temporary);
    Files.createDirectories(link.getParent());
    Files.createSymbolicLink(link, run.temporary);
    run.java(
        jvmOptions, originalClasspath, command(OriginalRun.class.getName(), run.files.toString()));
    Files.delete(link);
    return run;
  }

  /**
   * Left to its defaults, the SDK calls the real service. Here its end point is a port that we
   * hold.
   */
  Run port(String name) throws IOException, InterruptedException, Failure {
    Run run = new Run(work.resolve(name), sample);
    Warehouse warehouse = new LocalWarehouse(run.folder.resolve("warehouse").toFile(), PROJECT);
    copy(new FolderStore(sample.toFile()), new TableStore(warehouse, true), "/");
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
    return options;
  }

  private static void refuseAll(ServerSocket endPoint, AtomicInteger requests) {
    try {
      while (true) {
        Socket request = endPoint.accept();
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
}
