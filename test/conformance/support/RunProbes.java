import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;

/** Calls each method of a class, and prints "method line error" for those that do not link. */
public class RunProbes {
  public static void main(String[] args) throws Exception {
    for (Method probe : Class.forName(args[0]).getDeclaredMethods()) {
      try {
        probe.invoke(null);
      } catch (InvocationTargetException thrown) {
        if (!(thrown.getCause() instanceof LinkageError error)) throw thrown;
        StackTraceElement frame =
            Arrays.stream(error.getStackTrace()).filter(each -> each.getClassName().equals(args[0])).findFirst().get();
        System.out.println(probe.getName() + " " + frame.getLineNumber() + " " + error.getClass().getSimpleName());
      }
    }
  }
}
