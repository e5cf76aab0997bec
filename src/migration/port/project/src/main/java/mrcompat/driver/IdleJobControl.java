package mrcompat.driver;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Ends a driver whose main has returned without JobControl.stop(), which would otherwise never
 * exit.
 */
final class IdleJobControl implements Runnable {
  /** JobControl looks at its jobs every 5 seconds, and may need two looks to start the next. */
  private static final int QUIET_SECONDS = 16;

  private static final AtomicInteger QUIET = new AtomicInteger();

  static void watch() {
    Thread watcher = new Thread(new IdleJobControl());
    watcher.setDaemon(true);
    watcher.start();
  }

  static void noteActivity() {
    QUIET.set(0);
  }

  @Override
  public void run() {
    try {
      while (QUIET.incrementAndGet() < QUIET_SECONDS) {
        Thread.sleep(1000);
        if (!Thread.getAllStackTraces().entrySet().stream().allMatch(IdleJobControl::isIdle)) {
          noteActivity();
        }
      }
      System.exit(0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The thread that waits to end the JVM has no frames. */
  private static boolean isIdle(Map.Entry<Thread, StackTraceElement[]> thread) {
    return thread.getKey().isDaemon()
        || Stream.of(thread.getValue())
            .allMatch(
                frame ->
                    frame
                        .getClassName()
                        .matches("java\\.lang\\.Thread|.*\\.jobcontrol\\.JobControl"));
  }
}
