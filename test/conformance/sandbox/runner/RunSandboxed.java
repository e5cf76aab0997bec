import java.io.File;
import java.io.FilePermission;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.Permission;
import java.security.Policy;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.PropertyPermission;

/**
 * Runs each probe in a class loader of its own under a security manager, and prints "allowed" or "denied" for each.
 * The arguments are the pattern of the readable properties, the probes' class path, and their count.
 */
@SuppressWarnings("removal")
public class RunSandboxed {
  private static volatile int refusals;

  /** The stock manager guards only the JVM's own threads, and the vendor's bans all. */
  static class Sandbox extends SecurityManager {
    @Override
    public void checkPermission(Permission permission) {
      try {
        super.checkPermission(permission);
      } catch (SecurityException e) {
        refusals++;
        throw e;
      }
    }

    @Override
    public void checkAccess(Thread thread) {
      checkPermission(new RuntimePermission("modifyThread"));
    }

    @Override
    public void checkAccess(ThreadGroup group) {
      checkPermission(new RuntimePermission("modifyThreadGroup"));
    }
  }

  public static void main(String[] args) throws Exception {
    List<URL> classpath = new ArrayList<>();
    for (String entry : args[1].split(File.pathSeparator)) classpath.add(new File(entry).toURI().toURL());
    List<String> jars = List.of(args[1].split(File.pathSeparator));
    Class.forName("given.Given");
    Policy.setPolicy(new Policy() {
      @Override
      public boolean implies(ProtectionDomain domain, Permission permission) {
        if (!(domain.getClassLoader() instanceof URLClassLoader)) return true;
        if (permission instanceof PropertyPermission) return permission.getActions().equals("read") && permission.getName().matches(args[0]);
        return permission instanceof FilePermission && permission.getActions().equals("read") && jars.contains(permission.getName());
      }
    });
    System.setSecurityManager(new Sandbox());
    System.out.println(System.getSecurityManager().getClass().getName() + " on Java " + Runtime.version().feature());
    for (int index = 0; index < Integer.parseInt(args[2]); index++) {
      ClassLoader loader = new URLClassLoader(classpath.toArray(new URL[0]), RunSandboxed.class.getClassLoader());
      Thread.currentThread().setContextClassLoader(loader);
      System.out.println(outcome(loader.loadClass("probe" + index + ".Task")));
      Thread.interrupted();
    }
    Runtime.getRuntime().halt(0);
  }

  private static String outcome(Class<?> task) throws ReflectiveOperationException {
    int before = refusals;
    try {
      task.getMethod("probe").invoke(null);
      return "allowed";
    } catch (InvocationTargetException e) {
      // A library may wrap the refusal or put an error of its own in its place, and HttpClient asks on another thread.
      return refusals > before || e.getCause() instanceof SecurityException ? "denied" : "broken: " + e.getCause().toString().replace('\n', ' ');
    }
  }
}
