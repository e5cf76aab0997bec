package mrcompat.driver;

import static mrcompat.Words.say;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import mrcompat.files.StoreFileSystem;
import mrcompat.tables.Warehouse;
import org.apache.commons.io.FileUtils;

/** Runs the job's own main class, with tables for files and native jobs for steps. */
public final class Driver {
  private static final Set<OutputStream> UNCLOSED = ConcurrentHashMap.newKeySet();

  private static TableStore store;
  private static File temporaryFolder;

  private Driver() {}

  public static void run(Warehouse warehouse, String[] words) throws Throwable {
    if (words.length == 0) {
      throw new IllegalArgumentException(
          say("Name the job's main class, or fs.", "请指定作业的主类，或 fs。"));
    }
    String[] args = Arrays.copyOfRange(words, 1, words.length);
    boolean isLoading = words[0].equals("fs");
    store = new TableStore(warehouse, isLoading);
    StoreFileSystem.mount(store);
    if (isLoading) {
      int exitCode = FileCommands.run(store, args);
      if (exitCode != 0) {
        System.exit(exitCode);
      }
      return;
    }
    ClusterProvider.use(NativeCluster::new);
    // So that the driver's other threads may go on while the local runner has its sandbox on.
    Throwable failure =
        AccessController.doPrivileged((PrivilegedAction<Throwable>) () -> callMain(words[0], args));
    if (failure != null) {
      throw failure;
    }
  }

  /** Calls a main method as the java command would. Gives what it threw, or null. */
  public static Throwable callMain(String className, String[] args) {
    try {
      Method main = Class.forName(className).getMethod("main", String[].class);
      main.setAccessible(true);
      main.invoke(null, (Object) args);
      IdleJobControl.watch();
      return null;
    } catch (ReflectiveOperationException e) {
      Journal.note(Journal.FAILURE, className);
      return e instanceof InvocationTargetException ? e.getCause() : e;
    }
  }

  static TableStore store() {
    return store;
  }

  static File temporaryFile() throws IOException {
    return File.createTempFile("file", null, temporaryFolder());
  }

  /** HDFS finishes the files that a driver leaves open, and a second close does nothing there. */
  public static OutputStream closedAtExit(OutputStream file) throws IOException {
    temporaryFolder();
    OutputStream stream =
        new org.apache.commons.io.output.ProxyOutputStream(file) {
          @Override
          public void close() throws IOException {
            if (UNCLOSED.remove(this)) {
              super.close();
            }
          }
        };
    UNCLOSED.add(stream);
    return stream;
  }

  /** The first call arranges for the clean-up at exit. */
  public static synchronized File temporaryFolder() throws IOException {
    if (temporaryFolder == null) {
      temporaryFolder = Files.createTempDirectory("mrcompat").toFile();
      Runtime.getRuntime().addShutdownHook(new Thread(Driver::finish));
    }
    return temporaryFolder;
  }

  private static void finish() {
    try {
      for (OutputStream stream : UNCLOSED) {
        stream.close();
      }
    } catch (IOException e) {
      e.printStackTrace();
      // The exit code is already chosen, and a file is lost.
      Runtime.getRuntime().halt(1);
    }
    FileUtils.deleteQuietly(temporaryFolder);
  }
}
