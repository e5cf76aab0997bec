import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;

/** Runs each argument, a main class and its arguments with spaces between, in this one JVM. */
public class RunNativeJobs {
  public static void main(String[] jobs) throws Exception {
    ClassLoader classPath = ClassLoader.getSystemClassLoader();
    for (String job : jobs) {
      // The vendor's runner casts the context class loader to this type, which Java's own has not been since 9.
      Thread.currentThread().setContextClassLoader(new URLClassLoader(new URL[0], classPath));
      String[] words = job.split(" ");
      Object args = Arrays.copyOfRange(words, 1, words.length);
      classPath.loadClass(words[0]).getMethod("main", String[].class).invoke(null, args);
    }
  }
}
