package mrcompat.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mrcompat.Words.say;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.IOUtils;

/**
 * Packs the bridge, Hadoop and the job into the one jar that is submitted. Where two have a class,
 * the first wins, as under {@code hadoop jar}.
 */
public final class Packer {
  private static final String SERVICES = "META-INF/services/";

  /** The bridge's own lists replace Hadoop's, so that no other cluster or file system is found. */
  private static final Pattern OWN_SERVICES =
      Pattern.compile(".*\\.(ClientProtocolProvider|fs\\.FileSystem)");

  /**
   * The last two are for building and trying the jar. Signatures would not fit rewritten classes.
   */
  private static final Pattern LEFT_OUT =
      Pattern.compile(
          "(.*/)?module-info\\.class|META-INF/([^/]*|(maven|versions)/.*)|mrcompat/(build|trial)/.*");

  /**
   * The jars, beside the job's own, whose code runs in tasks and makes calls that the sandbox bars.
   */
  private static final Pattern REWRITTEN =
      Pattern.compile("(hadoop-(auth|common|mapreduce)|log4j|commons-logging)-.*");

  private final ZipOutputStream jar;
  private final Set<String> names = new HashSet<>();
  private final Map<String, String> services = new TreeMap<>();

  /** The names in the classes that read fields by reflection: JobOrders, and some of the job's. */
  private final Set<String> reflected = new HashSet<>();

  private interface Entries {
    void accept(String name, byte[] bytes) throws IOException;
  }

  private Packer(ZipOutputStream jar) {
    this.jar = jar;
  }

  /**
   * The arguments are the jar to write, the bridge with Hadoop as a class path, and the job's
   * folder.
   */
  public static void main(String[] args) throws IOException {
    Path target = Paths.get(args[0]);
    List<Path> hadoop =
        Stream.of(args[1].split(File.pathSeparator)).map(Paths::get).collect(Collectors.toList());
    List<Path> job = JobJars.classpath(Paths.get(args[2]), target.resolveSibling("nested"));
    try (ZipOutputStream jar =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(target)))) {
      jar.setLevel(Deflater.BEST_SPEED);
      new Packer(jar).pack(hadoop, job);
    }
  }

  private void pack(List<Path> hadoop, List<Path> job) throws IOException {
    read(
        hadoop.get(0).resolve("mrcompat/bridge"),
        (name, bytes) -> reflected.addAll(Rewriter.namesIn(bytes)));
    for (Path source : job) {
      read(
          source,
          (name, bytes) -> {
            if (name.endsWith(".class") && Rewriter.namesIn(bytes).contains("setAccessible")) {
              reflected.addAll(Rewriter.namesIn(bytes));
            }
          });
    }
    for (Path source : hadoop) {
      boolean isRewritten = REWRITTEN.matcher(source.getFileName().toString()).matches();
      read(source, (name, bytes) -> add(name, bytes, isRewritten, false));
    }
    for (Path source : job) {
      read(source, (name, bytes) -> add(name, bytes, true, true));
    }
    for (Map.Entry<String, String> service : services.entrySet()) {
      write(service.getKey(), service.getValue().getBytes(UTF_8));
    }
  }

  private static void read(Path source, Entries entries) throws IOException {
    if (Files.isDirectory(source)) {
      for (String name : JobJars.filesBelow(source)) {
        pass(name, Files.readAllBytes(source.resolve(name)), entries);
      }
      return;
    }
    try (ZipFile zip = new ZipFile(source.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && !entry.getName().endsWith(".jar")) {
          pass(entry.getName(), IOUtils.toByteArray(zip.getInputStream(entry)), entries);
        }
      }
    }
  }

  private static void pass(String name, byte[] bytes, Entries entries) throws IOException {
    try {
      if (!LEFT_OUT.matcher(name).matches()) {
        entries.accept(name, bytes);
      }
    } catch (RuntimeException e) {
      throw new IOException(say("Cannot read the class %s.", "无法读取类 %s。", name), e);
    }
  }

  private void add(String name, byte[] bytes, boolean isRewritten, boolean isJobs)
      throws IOException {
    if (name.startsWith(SERVICES)) {
      boolean isOwn = OWN_SERVICES.matcher(name).matches();
      services.merge(
          name, new String(bytes, UTF_8), (first, more) -> isOwn ? first : first + "\n" + more);
    } else if (names.add(name)) {
      write(
          name,
          isRewritten && name.endsWith(".class")
              ? Rewriter.rewrite(bytes, isJobs, reflected)
              : bytes);
    }
  }

  private void write(String name, byte[] bytes) throws IOException {
    jar.putNextEntry(new ZipEntry(name));
    jar.write(bytes);
  }
}
