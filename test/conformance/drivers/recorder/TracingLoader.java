import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Loads a job's classes so that each call of Hadoop or of java.io.File is noted just before it is made. */
public class TracingLoader extends URLClassLoader {
  static final String NAME = "job";

  TracingLoader(URL[] jars) {
    super(NAME, jars, TracingLoader.class.getClassLoader());
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) throw new ClassNotFoundException(name);
      byte[] bytes = traced(name, new ClassReader(in));
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static byte[] traced(String className, ClassReader reader) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    reader.accept(new ClassVisitor(Opcodes.ASM9, writer) {
      @Override
      public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        return new CallTracer(className, super.visitMethod(access, name, descriptor, signature, thrown));
      }
    }, 0);
    return writer.toByteArray();
  }

  private static class CallTracer extends MethodVisitor {
    private final String className;
    private int line;

    CallTracer(String className, MethodVisitor next) {
      super(Opcodes.ASM9, next);
      this.className = className;
    }

    @Override
    public void visitLineNumber(int line, Label start) {
      this.line = line;
      super.visitLineNumber(line, start);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
      if (owner.startsWith("org/apache/hadoop/") || owner.equals("java/io/File")) {
        super.visitLdcInsn(className + " " + line + " " + owner.replace('/', '.') + "#" + name);
        super.visitMethodInsn(Opcodes.INVOKESTATIC, "Recorder", "called", "(Ljava/lang/String;)V", false);
      }
      boolean isExit = owner.equals("java/lang/System") && name.equals("exit");
      super.visitMethodInsn(opcode, isExit ? "Recorder" : owner, name, descriptor, isInterface);
    }
  }
}
