package mrcompat.task;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import mrcompat.files.StoreFileSystem;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;

/**
 * What the packed jar calls in place of a few calls that the sandbox bars. They ask for nothing
 * that it forbids: they do without. In the driver each makes the original call.
 */
public final class Sandbox {
  /** In place of Shell.WINDOWS, because that class starts a process when it is loaded. */
  public static final boolean WINDOWS = File.separatorChar == '\\';

  /** Null in the driver. */
  static TaskStore task;

  private Sandbox() {}

  static void enter(TaskStore store) {
    task = store;
    StoreFileSystem.mount(store);
    Configuration.addDefaultResource("mrcompat-task-site.xml");
  }

  /** Gives a step's settings what that resource gives a new Configuration. */
  static void adapt(Configuration conf) {
    conf.setClass("fs.file.impl", CacheFileSystem.class, FileSystem.class);
    conf.setBoolean("fs.file.impl.disable.cache", true);
    conf.setBoolean("fs.hdfs.impl.disable.cache", true);
  }

  /** In place of Shell's method. */
  public static boolean isJava7OrAbove() {
    return true;
  }

  /** Logging in needs native code. Hadoop's contexts only store the user. */
  public static UserGroupInformation getCurrentUser() throws IOException {
    return task == null ? UserGroupInformation.getCurrentUser() : null;
  }

  public static Credentials getCredentials(UserGroupInformation user) {
    return user == null ? new Credentials() : user.getCredentials();
  }

  /** Hadoop asks this for every constructor, and the packed ones are public already. */
  public static void setAccessible(AccessibleObject object, boolean isAccessible) {
    Member member = (Member) object;
    boolean isPublic =
        Modifier.isPublic(member.getModifiers() & member.getDeclaringClass().getModifiers());
    if (task == null || !isPublic) {
      object.setAccessible(isAccessible);
    }
  }

  /** For Hadoop's and its libraries' classes, which look for tuning that a task does not have. */
  public static String getProperty(String name) {
    return getProperty(name, null);
  }

  public static String getProperty(String name, String fallback) {
    try {
      return System.getProperty(name, fallback);
    } catch (SecurityException e) {
      return fallback;
    }
  }
}
