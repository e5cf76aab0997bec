import { mentionsIn, methodsOf } from '../../../analysis/ir/method.js';
import type { JarClass, JavaMember, JavaType } from '../../../analysis/types/java-type.js';
import type { Linker } from '../../../analysis/types/linker.js';
import { Access } from '../../../classfile/access.js';
import { packageOf } from '../../../classfile/descriptor.js';
import { Op } from '../../../classfile/opcodes.js';
import { constant, isPrimitive } from './terms.js';
import { type Instance, NULL, UNKNOWN, type Value } from './values.js';

/** An object, or a class for its static fields. */
type Holder = Instance | JavaType;
/** A field, an array's index, or a name under which a model keeps a library object's state. */
type Slot = JavaMember | bigint | string;
type Fields = Map<Holder, Map<Slot, Value>>;

/** The state that a model sets once, when the object is made. */
export const KEY_CLASS = 'key class';

function isWrittenIn(type: JarClass, field: JavaMember, linker: Linker): boolean {
  const initialiser = field.access & Access.STATIC ? '<clinit>' : '<init>';
  return methodsOf(type).some(
    (method) =>
      !(type === field.owner && method.name === initialiser) &&
      mentionsIn(method).some(
        ({ opcode, index }) =>
          (opcode === Op.PUTFIELD || opcode === Op.PUTSTATIC) && linker.poolOf(type).reference(index).target === field,
      ),
  );
}

/** What constructors and static initialisers left, which every path starts from. */
export class InitialHeap {
  readonly fields: Fields = new Map();
  private readonly linker: Linker;
  private readonly stable = new Map<JavaMember, boolean>();

  constructor(linker: Linker) {
    this.linker = linker;
  }

  /** Whether nothing can have changed the slot since, as `setConf`, a driver or an earlier comparison might. */
  isStable(slot: Slot): boolean {
    if (typeof slot !== 'object') return slot === KEY_CLASS;
    if (!slot.owner.loaded) return false;
    if (slot.access & Access.FINAL) return true;
    if (!this.stable.has(slot)) this.stable.set(slot, !this.hasWriter(slot));
    return this.stable.get(slot) === true;
  }

  private hasWriter(field: JavaMember): boolean {
    const isOpen = (field.access & (Access.PUBLIC | Access.PROTECTED)) !== 0;
    const home = packageOf(field.owner.name);
    return this.linker.hierarchy.jarClasses.some(
      (type) => (isOpen || packageOf(type.name) === home) && isWrittenIn(type, field, this.linker),
    );
  }
}

function defaultOf(slot: Slot): Value {
  // A final field that no code sets has its value from the class file.
  if (typeof slot !== 'object' || slot.access & Access.FINAL) return UNKNOWN;
  if (isPrimitive(slot.descriptor)) return constant(0, 'JFD'.includes(slot.descriptor) ? slot.descriptor : 'I');
  return NULL;
}

/** The fields as one run sees them. */
export class Heap {
  writes = 0;
  private readonly initial: InitialHeap;
  private readonly written: Fields = new Map();
  private readonly own = new Set<Holder>();

  constructor(initial: InitialHeap) {
    this.initial = initial;
  }

  allocate(type: JavaType): Instance {
    const instance: Instance = { kind: 'instance', type };
    this.own.add(instance);
    return instance;
  }

  /** Makes the class's static fields this run's to initialise. */
  adopt(type: JavaType): void {
    this.own.add(type);
  }

  get(holder: Holder, slot: Slot): Value {
    const written = this.written.get(holder)?.get(slot);
    if (written) return written;
    if (this.own.has(holder)) return defaultOf(slot);
    const initial = this.initial.fields.get(holder);
    return initial && this.initial.isStable(slot) ? (initial.get(slot) ?? defaultOf(slot)) : UNKNOWN;
  }

  set(holder: Holder, slot: Slot, value: Value): void {
    this.writes++;
    this.written.set(holder, (this.written.get(holder) ?? new Map()).set(slot, value));
  }

  /** Keeps what this run made for later runs. */
  commit(): void {
    for (const holder of this.own) this.initial.fields.set(holder, this.written.get(holder) ?? new Map());
  }
}

/** Where a model keeps the term that an object has become, as a key does by `readFields`. */
export const CONTENT = 'content';

/** The term that an object stands for, or else the value itself. */
export function contentOf(value: Value, heap: Heap): Value {
  const content = value.kind === 'instance' ? heap.get(value, CONTENT) : UNKNOWN;
  return content.kind === 'term' ? content : value;
}
