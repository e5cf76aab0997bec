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
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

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

  private final ZipOutputStream jar;
  private final Set<String> names = new HashSet<>();
  private final Map<String, String> services = new TreeMap<>();

  /** Filled from the bridge's classes, which come first. */
  private String orders = "";

  private Packer(ZipOutputStream jar) {
    this.jar = jar;
  }

  /**
   * The arguments are the jar to write, the bridge with Hadoop as a class path, and the job's
   * folder.
   */
  public static void main(String[] args) throws IOException {
    try (ZipOutputStream jar =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(Paths.get(args[0]))))) {
      jar.setLevel(Deflater.BEST_SPEED);
      Packer packer = new Packer(jar);
      for (String entry : args[1].split(File.pathSeparator)) {
        packer.add(Paths.get(entry), false);
      }
      for (Path entry :
          JobJars.classpath(Paths.get(args[2]), Paths.get(args[0]).resolveSibling("nested"))) {
        packer.add(entry, true);
      }
      for (Map.Entry<String, String> service : packer.services.entrySet()) {
        packer.write(service.getKey(), service.getValue().getBytes(UTF_8));
      }
    }
  }

  private void add(Path source, boolean isJobs) throws IOException {
    if (Files.isDirectory(source)) {
      for (String name : JobJars.filesBelow(source)) {
        add(name, Files.readAllBytes(source.resolve(name)), isJobs, isJobs);
      }
      return;
    }
    boolean isRewritten =
        isJobs
            || source
                .getFileName()
                .toString()
                .matches("(hadoop-(auth|common|mapreduce)|log4j|commons-logging)-.*");
    try (ZipFile zip = new ZipFile(source.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && !entry.getName().endsWith(".jar")) {
          add(
              entry.getName(),
              org.apache.commons.io.IOUtils.toByteArray(zip.getInputStream(entry)),
              isRewritten,
              isJobs);
        }
      }
    }
  }

  private void add(String name, byte[] bytes, boolean isRewritten, boolean isJobs)
      throws IOException {
    if (name.startsWith("mrcompat/bridge/JobOrders")) {
      orders += new String(bytes, UTF_8);
    }
    if (name.startsWith(SERVICES)) {
      boolean isOwn = OWN_SERVICES.matcher(name).matches();
      services.merge(
          name, new String(bytes, UTF_8), (first, more) -> isOwn ? first : first + "\n" + more);
    } else if (!LEFT_OUT.matcher(name).matches() && names.add(name)) {
      try {
        write(
            name,
            isRewritten && name.endsWith(".class")
                ? Rewriter.rewrite(bytes, isJobs, orders)
                : bytes);
      } catch (RuntimeException e) {
        throw new IOException(say("Cannot read the class %s.", "无法读取类 %s。", name), e);
      }
    }
  }

  private void write(String name, byte[] bytes) throws IOException {
    jar.putNextEntry(new ZipEntry(name));
    jar.write(bytes);
  }
}
