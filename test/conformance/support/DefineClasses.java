import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;

/** Defines each class of a file that holds lengths and bytes in turn. Prints "ok", or the error and its message. */
public class DefineClasses extends ClassLoader {
  public static void main(String[] args) throws Exception {
    StringBuilder report = new StringBuilder();
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(args[0])))) {
      for (int count = in.readInt(); count > 0; count--) {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        report.append(new DefineClasses().outcome(bytes).replaceAll("[^ -~]", "?")).append('\n');
      }
    }
    System.out.print(report);
  }

  private String outcome(byte[] bytes) {
    try {
      defineClass(null, bytes, 0, bytes.length);
      return "ok";
    } catch (LinkageError | SecurityException error) {
      return error.getClass().getSimpleName() + " " + error.getMessage();
    }
  }
}
