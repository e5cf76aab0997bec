import java.io.File;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs each line of a file, which has a jar, a main class and its arguments with tabs between them.
 * Each gets a Hadoop of its own, since deprecations and default resources are static.
 */
public class RunDrivers {
  public static void main(String[] args) throws Exception {
    PrintStream out = System.out;
    for (String line : Files.readAllLines(Paths.get(args[0]))) {
      String[] words = line.split("\t", -1);
      List<URL> urls = new ArrayList<>();
      for (String path : (words[0] + File.pathSeparator + args[1]).split(File.pathSeparator)) {
        urls.add(new File(path).toURI().toURL());
      }
      out.println("driver " + words[1]);
      System.clearProperty("n");
      try (URLClassLoader loader = new URLClassLoader(urls.toArray(new URL[0]))) {
        Thread.currentThread().setContextClassLoader(loader);
        Object given = Arrays.copyOfRange(words, 2, words.length);
        loader.loadClass(words[1]).getMethod("main", String[].class).invoke(null, given);
      } catch (InvocationTargetException thrown) {
        out.println("threw " + thrown.getCause());
      }
    }
  }
}
