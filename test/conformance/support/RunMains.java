import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs many jobs in one JVM, each with a class loader that sees Hadoop first and then its jar, as java -classpath would.
 * Each line of the file is a jar, a main class and its arguments. A heading on standard error parts the jobs' logs.
 */
public class RunMains {
  public static void main(String[] args) throws Exception {
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      String[] words = line.split(" ", 3);
      System.err.println("=== " + line);
      try (URLClassLoader loader = new URLClassLoader(new URL[] {Path.of(words[0]).toUri().toURL()})) {
        Thread.currentThread().setContextClassLoader(loader);
        loader.loadClass(words[1]).getMethod("main", String[].class).invoke(null, (Object) words[2].split(" "));
        System.err.println("=> ran");
      } catch (ReflectiveOperationException | LinkageError | SecurityException fault) {
        fault.printStackTrace();
      }
      // The local runner logs a task's fault after it has told the driver that the job failed.
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (thread.getClass().getName().endsWith("LocalJobRunner$Job")) thread.join();
      }
    }
    System.exit(0);
  }
}
