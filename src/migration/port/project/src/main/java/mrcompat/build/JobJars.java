package mrcompat.build;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;

/** The job's own class path, as {@code hadoop jar} would make it. */
public final class JobJars {
  private JobJars() {}

  /**
   * Each jar that classpath.txt names, followed by its classes/ and lib/*.jar, which are unpacked.
   */
  public static List<Path> classpath(Path folder, Path unpacked) throws IOException {
    FileUtils.deleteDirectory(unpacked.toFile());
    List<Path> classpath = new ArrayList<>();
    for (String name : Files.readAllLines(folder.resolve("classpath.txt"))) {
      Path home = unpacked.resolve(name);
      classpath.add(folder.resolve(name));
      classpath.add(Files.createDirectories(home.resolve("classes")));
      try (ZipFile jar = new ZipFile(folder.resolve(name).toFile())) {
        for (ZipEntry entry : Collections.list(jar.entries())) {
          Path copy = home.resolve(entry.getName()).normalize();
          boolean isLibrary = entry.getName().matches("lib/[^/]*\\.jar");
          if (!entry.isDirectory() && (isLibrary || copy.startsWith(home.resolve("classes")))) {
            FileUtils.copyInputStreamToFile(jar.getInputStream(entry), copy.toFile());
          }
          if (isLibrary) {
            classpath.add(copy);
          }
        }
      }
    }
    return classpath;
  }

  /** Relative, with forward slashes, and sorted. */
  public static List<String> filesBelow(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
          .sorted()
          .collect(Collectors.toList());
    }
  }
}
