package mrcompat;

import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.AllPermission;
import java.security.CodeSource;
import java.security.PermissionCollection;
import java.security.Permissions;
import mrcompat.tables.SdkWarehouse;
import mrcompat.tables.Warehouse;

/**
 * What odpscmd starts. The first argument is the job's main class, or {@code fs} for the commands
 * that load and fetch files.
 *
 * <p>The driver gets a class loader of its own. The console's libraries would otherwise replace
 * Hadoop's, and on the local runner the tasks would find static fields that the driver had set.
 */
public final class Port {
  private Port() {}

  public static void main(String[] args) throws Throwable {
    Warehouse warehouse = SdkWarehouse.ofSession();
    ClassLoader loader = new DriverLoader(Port.class);
    Thread.currentThread().setContextClassLoader(loader);
    try {
      Class<?> driver = loader.loadClass("mrcompat.driver.Driver");
      driver.getMethod("run", Warehouse.class, String[].class).invoke(null, warehouse, args);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  /** Loads this jar again, and shares only the classes through which the driver reaches the SDK. */
  private static final class DriverLoader extends URLClassLoader {
    DriverLoader(Class<?> inJar) {
      super(
          new URL[] {inJar.getProtectionDomain().getCodeSource().getLocation()},
          getSystemClassLoader().getParent());
    }

    /**
     * The local runner's sandbox binds the whole JVM, and on the service it never binds a driver.
     */
    @Override
    protected PermissionCollection getPermissions(CodeSource source) {
      PermissionCollection all = new Permissions();
      all.add(new AllPermission());
      return all;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      boolean isShared = name.startsWith("mrcompat.tables.") || name.startsWith("com.aliyun.odps.");
      return isShared ? Port.class.getClassLoader().loadClass(name) : super.findClass(name);
    }
  }
}
