package mrcompat.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mrcompat.Words.say;

import java.io.BufferedReader;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mrcompat.files.Stat;

/**
 * What the job's classes call in place of the methods of File and Files that have these names. In a
 * task they read the distributed cache by its links, and in the driver the local disk.
 */
public final class CacheLinks {
  private CacheLinks() {}

  /** The shipped path behind a local name. */
  static String require(String name) {
    String path = Sandbox.task.linked(name);
    if (path == null) {
      throw Sandbox.task.unsupported(
          say(
              "read the local file %s, which is not in the distributed cache",
              "读取不在分布式缓存中的本地文件 %s", name));
    }
    return path;
  }

  private static Stat statOf(File file) {
    String path = Sandbox.task.linked(file.getPath());
    return path == null ? null : Sandbox.task.stat(path);
  }

  public static InputStream open(File file) throws FileNotFoundException {
    if (Sandbox.task == null) {
      return new FileInputStream(file);
    }
    String path = require(file.getPath());
    if (!isFile(file)) {
      throw new FileNotFoundException(file.getPath());
    }
    return Sandbox.task.open(path);
  }

  public static boolean exists(File file) {
    return Sandbox.task == null ? file.exists() : statOf(file) != null;
  }

  public static boolean canRead(File file) {
    return Sandbox.task == null ? file.canRead() : exists(file);
  }

  public static boolean isDirectory(File file) {
    return Sandbox.task == null ? file.isDirectory() : exists(file) && statOf(file).isFolder;
  }

  public static boolean isFile(File file) {
    return Sandbox.task == null ? file.isFile() : exists(file) && !isDirectory(file);
  }

  public static long length(File file) {
    if (Sandbox.task == null) {
      return file.length();
    }
    return exists(file) ? statOf(file).length : 0;
  }

  public static InputStream newInputStream(Path path, OpenOption... options) throws IOException {
    return Sandbox.task == null ? Files.newInputStream(path, options) : open(path.toFile());
  }

  public static byte[] readAllBytes(Path path) throws IOException {
    try (InputStream in = newInputStream(path)) {
      return org.apache.commons.io.IOUtils.toByteArray(in);
    }
  }

  public static BufferedReader newBufferedReader(Path path, Charset charset) throws IOException {
    return new BufferedReader(new InputStreamReader(newInputStream(path), charset.newDecoder()));
  }

  public static BufferedReader newBufferedReader(Path path) throws IOException {
    return newBufferedReader(path, UTF_8);
  }

  public static List<String> readAllLines(Path path, Charset charset) throws IOException {
    try (BufferedReader reader = newBufferedReader(path, charset)) {
      return org.apache.commons.io.IOUtils.readLines(reader);
    }
  }

  public static List<String> readAllLines(Path path) throws IOException {
    return readAllLines(path, UTF_8);
  }

  public static Stream<String> lines(Path path, Charset charset) throws IOException {
    return Sandbox.task == null
        ? Files.lines(path, charset)
        : newBufferedReader(path, charset).lines();
  }

  public static Stream<String> lines(Path path) throws IOException {
    return lines(path, UTF_8);
  }

  /** Replaces FileInputStream, whose constructors the sandbox bars even to a subclass. */
  public static class LinkInputStream extends FilterInputStream {
    public LinkInputStream(File file) throws FileNotFoundException {
      super(open(file));
    }

    public LinkInputStream(String name) throws FileNotFoundException {
      this(new File(name));
    }

    public LinkInputStream(FileDescriptor descriptor) {
      super(new FileInputStream(descriptor));
    }

    public FileChannel getChannel() {
      if (in instanceof FileInputStream) {
        return ((FileInputStream) in).getChannel();
      }
      throw Sandbox.task.unsupported(say("open a channel on a file", "打开文件通道"));
    }
  }

  /** Replaces FileReader. */
  public static class LinkReader extends InputStreamReader {
    public LinkReader(File file, Charset charset) throws FileNotFoundException {
      super(open(file), charset);
    }

    public LinkReader(String name, Charset charset) throws FileNotFoundException {
      this(new File(name), charset);
    }

    public LinkReader(File file) throws FileNotFoundException {
      this(file, Charset.defaultCharset());
    }

    public LinkReader(String name) throws FileNotFoundException {
      this(new File(name));
    }
  }
}
