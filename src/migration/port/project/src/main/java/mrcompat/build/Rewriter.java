package mrcompat.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrcompat.task.CacheLinks;
import mrcompat.task.Sandbox;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;

/**
 * Fits a class for the sandbox. So that nothing needs setAccessible, it makes public the class and
 * the constructors and fields that reflection may ask for. And it sends the calls that {@link
 * Sandbox} and {@link CacheLinks} have a method for to those methods.
 */
final class Rewriter extends ClassVisitor {
  private static final int UTF8_TAG = 1;
  private static final String SANDBOX = Type.getInternalName(Sandbox.class);
  private static final String USER = "org/apache/hadoop/security/UserGroupInformation";
  private static final String SHELL = "org/apache/hadoop/util/Shell";
  private static final String LINKS = Type.getInternalName(CacheLinks.class);
  private static final Set<String> LINK_METHODS =
      Stream.of(CacheLinks.class.getMethods())
          .map(method -> method.getName() + Type.getMethodDescriptor(method))
          .collect(Collectors.toSet());

  private final boolean isJobs;

  private final Set<String> reflected;
  private boolean isReflected;

  private Rewriter(ClassVisitor next, boolean isJobs, Set<String> reflected) {
    super(Opcodes.ASM9, next);
    this.reflected = reflected;
    this.isJobs = isJobs;
  }

  /**
   * Only the job's own classes read files by their links, and only others do without a property.
   */
  static byte[] rewrite(byte[] bytes, boolean isJobs, Set<String> reflected) {
    ClassWriter writer = new ClassWriter(0);
    Map<String, String> types = new HashMap<>();
    types.put("java/io/FileInputStream", Type.getInternalName(CacheLinks.LinkInputStream.class));
    types.put("java/io/FileReader", Type.getInternalName(CacheLinks.LinkReader.class));
    ClassVisitor next = isJobs ? new ClassRemapper(writer, new SimpleRemapper(types)) : writer;
    new ClassReader(bytes).accept(new Rewriter(next, isJobs, reflected), 0);
    return writer.toByteArray();
  }

  /** The text in a class's constant pool, with the names of classes in their internal form. */
  static Set<String> namesIn(byte[] bytes) {
    ClassReader reader = new ClassReader(bytes);
    Set<String> names = new HashSet<>();
    for (int index = 1; index < reader.getItemCount(); index++) {
      int start = reader.getItem(index);
      if (start > 0 && bytes[start - 1] == UTF8_TAG) {
        names.add(
            new String(bytes, start + 2, reader.readUnsignedShort(start), UTF_8).replace('.', '/'));
      }
    }
    return names;
  }

  private static int opened(int access) {
    return access & ~(Opcodes.ACC_PRIVATE | Opcodes.ACC_PROTECTED) | Opcodes.ACC_PUBLIC;
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] interfaces) {
    isReflected = reflected.contains(name);
    super.visit(version, opened(access), name, signature, parent, interfaces);
  }

  /** Other fields stay as they are, because a library such as Jackson writes whatever is public. */
  @Override
  public FieldVisitor visitField(
      int access, String name, String type, String signature, Object value) {
    return super.visitField(
        isReflected && reflected.contains(name) ? opened(access) : access,
        name,
        type,
        signature,
        value);
  }

  /** A nested class's access is also recorded here, and this is where reflection reads it. */
  @Override
  public void visitInnerClass(String name, String outer, String simpleName, int access) {
    super.visitInnerClass(name, outer, simpleName, opened(access));
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String type, String signature, String[] exceptions) {
    boolean isOpened = name.equals("<init>") && (!isJobs || isReflected || type.equals("()V"));
    return new Calls(
        super.visitMethod(isOpened ? opened(access) : access, name, type, signature, exceptions));
  }

  /** Each replacement leaves the operand stack as the original did. */
  private final class Calls extends MethodVisitor {
    Calls(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String type) {
      boolean isWindows =
          opcode == Opcodes.GETSTATIC && owner.equals(SHELL) && name.equals("WINDOWS");
      super.visitFieldInsn(opcode, isWindows ? SANDBOX : owner, name, type);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String type, boolean isInterface) {
      String method = owner + "." + name;
      String withFile = "(Ljava/io/File;" + type.substring(1);
      if (method.equals(USER + ".getCredentials")) {
        callStatic(SANDBOX, name, "(L" + USER + ";" + type.substring(1));
      } else if (method.equals(USER + ".getCurrentUser")
          || method.equals(SHELL + ".isJava7OrAbove")
          || !isJobs && method.equals("java/lang/System.getProperty")) {
        callStatic(SANDBOX, name, type);
      } else if (owner.startsWith("java/lang/reflect/")
          && (name + type).equals("setAccessible(Z)V")) {
        callStatic(SANDBOX, name, "(Ljava/lang/reflect/AccessibleObject;Z)V");
      } else if (isJobs
          && owner.equals("java/nio/file/Files")
          && LINK_METHODS.contains(name + type)) {
        callStatic(LINKS, name, type);
      } else if (isJobs
          && owner.equals("java/io/File")
          && opcode == Opcodes.INVOKEVIRTUAL
          && LINK_METHODS.contains(name + withFile)) {
        callStatic(LINKS, name, withFile);
      } else if (isJobs
          && method.equals("java/util/Scanner.<init>")
          && type.startsWith("(Ljava/io/File;")) {
        scanStream(type);
      } else {
        super.visitMethodInsn(opcode, owner, name, type, isInterface);
      }
    }

    private void callStatic(String owner, String name, String type) {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, type, false);
    }

    /**
     * Opens the file, which may lie under a character set, and calls the constructor for a stream.
     */
    private void scanStream(String type) {
      int swap = Type.getArgumentTypes(type).length == 2 ? Opcodes.SWAP : Opcodes.NOP;
      super.visitInsn(swap);
      callStatic(LINKS, "open", "(Ljava/io/File;)Ljava/io/InputStream;");
      super.visitInsn(swap);
      super.visitMethodInsn(
          Opcodes.INVOKESPECIAL,
          "java/util/Scanner",
          "<init>",
          type.replace("java/io/File;", "java/io/InputStream;"),
          false);
    }
  }
}
