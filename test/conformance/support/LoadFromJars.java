import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;

/** Loads the class that the first argument names, with its nested classes, from each jar that follows. */
public class LoadFromJars {
  public static void main(String[] args) throws Exception {
    for (int index = 1; index < args.length; index++) {
      try (URLClassLoader loader = new URLClassLoader(new URL[] {new File(args[index]).toURI().toURL()})) {
        Class.forName(args[0], false, loader).getDeclaredClasses();
        System.out.println("loaded");
      } catch (ClassNotFoundException | NoClassDefFoundError error) {
        System.out.println("refused");
      }
    }
  }
}
