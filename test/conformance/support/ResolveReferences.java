import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Member;
import java.nio.file.Files;
import java.nio.file.Path;

/** For each line "opcode kind owner name descriptor", prints the class that declares the member, or "!" and the fault. */
public class ResolveReferences {
  private static final ClassLoader LOADER = ClassLoader.getSystemClassLoader();

  public static void main(String[] args) throws Exception {
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      String[] parts = line.split(" ");
      try {
        Class<?> owner = Class.forName(parts[2].replace('/', '.'), false, LOADER);
        if (!parts[1].equals("Field") && owner.isInterface() != parts[1].equals("InterfaceMethod")) {
          throw new IncompatibleClassChangeError(owner.getName());
        }
        Member member = MethodHandles.reflectAs(Member.class, find(parts[0], owner, parts[3], parts[4]));
        System.out.println(member.getDeclaringClass().getName().replace('.', '/'));
      } catch (ReflectiveOperationException | LinkageError | TypeNotPresentException fault) {
        System.out.println("!" + fault);
      }
    }
  }

  /** A lookup resolves as the instruction does (JVMS 5.4.3.5). It looks from the owner, so access is not tested. */
  private static MethodHandle find(String opcode, Class<?> owner, String name, String descriptor)
      throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(owner, MethodHandles.lookup());
    MethodType type = MethodType.fromMethodDescriptorString(descriptor.startsWith("(") ? descriptor : "()" + descriptor, LOADER);
    if (name.equals("<init>")) return lookup.findConstructor(owner, type);
    return switch (opcode) {
      case "getstatic", "putstatic" -> lookup.findStaticGetter(owner, name, type.returnType());
      case "getfield", "putfield" -> lookup.findGetter(owner, name, type.returnType());
      case "invokestatic" -> lookup.findStatic(owner, name, type);
      default -> lookup.findVirtual(owner, name, type);
    };
  }
}
