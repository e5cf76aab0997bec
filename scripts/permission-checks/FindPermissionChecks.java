import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.util.*;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.*;

/**
 * Prints each public member of Java SE whose bytecode leads to a permission check, with one way there.
 *
 * It follows calls backwards from the checks, and an abstract method leads to one if at least half of its
 * implementations do. It stops at a privileged action, as the JDK's own stack walk does, at a handler for
 * SecurityException, and in code that can only end by throwing. Nearly all of the JDK can get to a check by way of some
 * log message or lazy default, so a way may pass only MOST_BRANCHES calls that their methods can skip.
 *
 * The arguments are two patterns: the checks that the sandbox grants, and the properties that it lets a task read.
 */
public class FindPermissionChecks {
  private static final int MOST_BRANCHES = 2;
  private static final String PRIVILEGED = "java/security/AccessController\\..*|sun/security/action/.*";

  private record Call(String caller, MethodNode code, MethodInsnNode instruction) {}

  private static final Map<String, ClassNode> CLASSES = new TreeMap<>();
  private static final Set<String> PUBLIC_PACKAGES = new HashSet<>();
  private static final Map<String, List<Call>> CALLS = new HashMap<>();
  private static final Map<String, List<String>> IMPLEMENTED = new HashMap<>();
  private static final Map<String, Integer> IMPLEMENTATIONS = new HashMap<>();
  /** For each method that leads to a check, the next method on the way, or the check. */
  private static final Map<String, String> NEXT = new LinkedHashMap<>();

  public static void main(String[] args) throws Exception {
    for (ModuleReference module : ModuleFinder.ofSystem().findAll()) read(module);
    for (ClassNode type : CLASSES.values()) {
      for (MethodNode method : type.methods) {
        scan(type, method, args[0], args[1]);
        if (method.instructions.size() > 0 && method.name.charAt(0) != '<') noteImplemented(type, method);
      }
    }
    propagate();
    for (ClassNode type : CLASSES.values()) {
      for (MethodNode method : type.methods) {
        if (isPublic(type, method) && NEXT.containsKey(id(type, method))) System.out.println(wayFrom(id(type, method)));
      }
    }
  }

  private static void read(ModuleReference module) throws Exception {
    if (!module.descriptor().name().startsWith("java.")) return;
    for (ModuleDescriptor.Exports exported : module.descriptor().exports()) {
      if (!exported.isQualified()) PUBLIC_PACKAGES.add(exported.source().replace('.', '/'));
    }
    try (ModuleReader reader = module.open()) {
      for (String name : reader.list().filter(each -> each.endsWith(".class")).toList()) {
        ClassNode type = new ClassNode();
        new ClassReader(reader.open(name).get().readAllBytes()).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        CLASSES.put(type.name, type);
      }
    }
  }

  private static String id(ClassNode type, MethodNode method) {
    return type.name + "." + method.name + method.desc;
  }

  private static List<ClassNode> lineage(ClassNode type) {
    List<ClassNode> types = new ArrayList<>();
    for (ClassNode next = type; next != null; next = next.superName == null ? null : CLASSES.get(next.superName)) types.add(next);
    for (int i = 0; i < types.size(); i++) {
      for (String name : types.get(i).interfaces) {
        if (CLASSES.containsKey(name) && !types.contains(CLASSES.get(name))) types.add(CLASSES.get(name));
      }
    }
    return types;
  }

  private static MethodNode declared(ClassNode type, String name, String descriptor) {
    for (MethodNode method : type.methods) if (method.name.equals(name) && method.desc.equals(descriptor)) return method;
    return null;
  }

  private static String resolve(MethodInsnNode call) {
    for (ClassNode type : lineage(CLASSES.get(call.owner))) {
      MethodNode method = declared(type, call.name, call.desc);
      if (method != null) return id(type, method);
    }
    return null;
  }

  private static void scan(ClassNode type, MethodNode method, String granted, String readable) {
    if (type.name.equals("java/lang/SecurityManager") || id(type, method).matches(PRIVILEGED)) return;
    // The constant or permission that was last loaded tells what a check is about.
    String subject = "";
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LdcInsnNode load && load.cst instanceof String text) subject = text;
      if (instruction instanceof FieldInsnNode field && field.desc.endsWith("Permission;")) subject = field.name;
      if (!(instruction instanceof MethodInsnNode call) || isHandled(method, call) || call.owner.startsWith("java/security/Privileged")) continue;
      boolean isGuard = call.owner.equals("java/lang/SecurityManager") || call.owner.equals("java/security/AccessController");
      if (isGuard && call.name.startsWith("check")) {
        String check = call.name.equals("checkPermission") ? call.name + ":" + subject : call.name;
        if (!check.matches(granted)) NEXT.putIfAbsent(id(type, method), check);
      } else if (!(call.name.equals("getProperty") && subject.matches(readable)) && !interruptsItself(call)) {
        CALLS.computeIfAbsent(resolve(call), key -> new ArrayList<>()).add(new Call(id(type, method), method, call));
      }
    }
  }

  private static boolean interruptsItself(MethodInsnNode call) {
    return call.name.equals("interrupt") && call.getPrevious() instanceof MethodInsnNode before && before.name.equals("currentThread");
  }

  /** Whether a method can get from an instruction to a return without passing another. Handlers are left out. */
  private static boolean canReturn(AbstractInsnNode from, AbstractInsnNode avoided) {
    Set<AbstractInsnNode> seen = new HashSet<>();
    Deque<AbstractInsnNode> worklist = new ArrayDeque<>(List.of(from));
    while (!worklist.isEmpty()) {
      AbstractInsnNode next = worklist.pop();
      if (next == avoided || !seen.add(next)) continue;
      int opcode = next.getOpcode();
      if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) return true;
      if (next instanceof JumpInsnNode jump) worklist.push(jump.label);
      if (next instanceof TableSwitchInsnNode table) {
        worklist.addAll(table.labels);
        worklist.push(table.dflt);
      } else if (next instanceof LookupSwitchInsnNode lookup) {
        worklist.addAll(lookup.labels);
        worklist.push(lookup.dflt);
      } else if (opcode != Opcodes.GOTO && opcode != Opcodes.ATHROW) {
        worklist.push(next.getNext());
      }
    }
    return false;
  }

  private static boolean isHandled(MethodNode method, AbstractInsnNode call) {
    InsnList code = method.instructions;
    int at = code.indexOf(call);
    return method.tryCatchBlocks.stream().anyMatch(block ->
        block.type != null && block.type.matches("java/lang/SecurityException|java/security/AccessControlException")
            && code.indexOf(block.start) <= at && at < code.indexOf(block.end));
  }

  /** A method that only throws "unsupported" is as good as abstract. */
  private static boolean isLeftToSubclasses(MethodNode method) {
    if ((method.access & Opcodes.ACC_ABSTRACT) != 0) return true;
    return method.instructions.size() > 0 && !canReturn(method.instructions.getFirst(), null);
  }

  private static void noteImplemented(ClassNode type, MethodNode method) {
    for (ClassNode parent : lineage(type)) {
      MethodNode overridden = declared(parent, method.name, method.desc);
      if (overridden == null || overridden == method || !isLeftToSubclasses(overridden)) continue;
      IMPLEMENTED.computeIfAbsent(id(type, method), key -> new ArrayList<>()).add(id(parent, overridden));
      IMPLEMENTATIONS.merge(id(parent, overridden), 1, Integer::sum);
    }
  }

  /** Each round follows the calls that cannot be skipped, and leaves the others to the next. */
  private static void propagate() {
    Map<String, Integer> votes = new HashMap<>();
    Map<String, String> behindBranch = new LinkedHashMap<>(NEXT);
    NEXT.clear();
    for (int round = 0; round <= MOST_BRANCHES; round++) {
      Deque<Map.Entry<String, String>> worklist = new ArrayDeque<>(behindBranch.entrySet());
      behindBranch = new LinkedHashMap<>();
      while (!worklist.isEmpty()) {
        String method = worklist.peek().getKey();
        if (NEXT.putIfAbsent(method, worklist.poll().getValue()) != null) continue;
        for (Call call : CALLS.getOrDefault(method, List.of())) {
          if (!canReturn(call.instruction, null)) continue;
          if (canReturn(call.code.instructions.getFirst(), call.instruction)) behindBranch.putIfAbsent(call.caller, method);
          else worklist.add(Map.entry(call.caller, method));
        }
        for (String parent : IMPLEMENTED.getOrDefault(method, List.of())) {
          if (2 * votes.merge(parent, 1, Integer::sum) >= IMPLEMENTATIONS.get(parent)) worklist.add(Map.entry(parent, method));
        }
      }
    }
  }

  private static boolean isPublic(ClassNode type, MethodNode method) {
    return (type.access & Opcodes.ACC_PUBLIC) != 0
        && PUBLIC_PACKAGES.contains(type.name.substring(0, type.name.lastIndexOf('/')))
        && (method.access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0
        && (method.access & Opcodes.ACC_SYNTHETIC) == 0;
  }

  private static String wayFrom(String method) {
    StringJoiner way = new StringJoiner("\t");
    for (String step = method; step != null; step = NEXT.get(step)) way.add(step);
    return way.toString();
  }
}
