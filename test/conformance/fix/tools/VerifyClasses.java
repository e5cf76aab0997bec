import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Prints, for each class of each jar, the jar's place among the arguments, the class, and "ok" or the error. */
public class VerifyClasses {
  public static void main(String[] jars) throws Exception {
    for (int index = 0; index < jars.length; index++) {
      URL[] urls = {new File(jars[index]).toURI().toURL()};
      try (JarFile jar = new JarFile(jars[index]);
          URLClassLoader loader = new URLClassLoader(urls, ClassLoader.getSystemClassLoader())) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          if (!entry.getName().endsWith(".class") || entry.getName().contains("-")) continue;
          System.out.println(index + " " + entry.getName() + " " + outcome(entry.getName(), loader));
        }
      }
    }
  }

  static String outcome(String entry, ClassLoader loader) throws ClassNotFoundException {
    try {
      // Asking for its members links a class, which verifies it, and runs none of its code.
      Class.forName(entry.replaceAll("\\.class$", "").replace('/', '.'), false, loader).getDeclaredConstructors();
      return "ok";
    } catch (LinkageError | SecurityException error) {
      return error.getClass().getSimpleName();
    }
  }
}
