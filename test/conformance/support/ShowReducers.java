import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;

/** Given pairs of a jar and a main class, has each main print its count of reducers, or prints null if it throws. */
public class ShowReducers {
  public static void main(String[] args) throws Exception {
    for (int at = 0; at < args.length; at += 2) {
      ClassLoader loader = new URLClassLoader(new URL[] {new File(args[at]).toURI().toURL()});
      Thread.currentThread().setContextClassLoader(loader);
      try {
        loader.loadClass(args[at + 1]).getMethod("main", String[].class).invoke(null, (Object) new String[] {"show"});
      } catch (InvocationTargetException thrown) {
        System.out.println("null");
      }
    }
  }
}
