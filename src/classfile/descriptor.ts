// Descriptors (JVMS 4.3) come from untrusted bytes, so every function here accepts any text.

const PRIMITIVES: Readonly<Record<string, string>> = {
  B: 'byte',
  C: 'char',
  D: 'double',
  F: 'float',
  I: 'int',
  J: 'long',
  S: 'short',
  V: 'void',
  Z: 'boolean',
};

/** The descriptor of each parameter of a method. */
export function parameterTypes(descriptor: string): string[] {
  const types: string[] = [];
  for (let start = 1; start < descriptor.length && descriptor[start] !== ')'; ) {
    let end = start;
    while (descriptor[end] === '[') end++;
    if (descriptor[end] === 'L') end = descriptor.indexOf(';', end);
    if (end < 0) break;
    types.push(descriptor.slice(start, end + 1));
    start = end + 1;
  }
  return types;
}

/** The slot at which each argument of a method starts, the receiver first, and then how many slots they take. */
export function argumentSlots(descriptor: string, hasReceiver: boolean): number[] {
  const slots = hasReceiver ? [0, 1] : [0];
  let next = slots.length - 1;
  for (let at = 1; at > 0 && at < descriptor.length && descriptor[at] !== ')'; at++) {
    next += descriptor[at] === 'J' || descriptor[at] === 'D' ? 2 : 1;
    while (descriptor[at] === '[') at++;
    if (descriptor[at] === 'L') at = descriptor.indexOf(';', at);
    slots.push(next);
  }
  return slots;
}

/** A method's return type, or a field's type. */
export function resultType(descriptor: string): string {
  return descriptor.slice(descriptor.lastIndexOf(')') + 1);
}

/** How many stack or local slots a value of the type takes. */
export function slotsOf(type: string): number {
  if (type === 'V') return 0;
  return type === 'J' || type === 'D' ? 2 : 1;
}

/** The internal name in an object type's descriptor. Null for arrays and primitives. */
export function className(type: string): string | null {
  return type[0] === 'L' ? type.slice(1, -1) : null;
}

/** The class that a class constant names, or for an array its element class. Null for an array of primitives. */
export function elementClass(constant: string): string | null {
  return constant[0] === '[' ? className(constant.replace(/^\[+/, '')) : constant;
}

export function binaryName(internalName: string): string {
  return internalName.replaceAll('/', '.');
}

export function packageOf(internalName: string): string {
  return internalName.slice(0, Math.max(0, internalName.lastIndexOf('/')));
}

/** Without the package: `Mapper.Context` for `org/apache/hadoop/mapreduce/Mapper$Context`. */
export function simpleName(internalName: string): string {
  return internalName.slice(internalName.lastIndexOf('/') + 1).replace(/(?<=[^$])\$(?=[A-Za-z])/g, '.');
}

/** A type descriptor as Java source writes it, with class names in the given style. */
export function javaType(type: string, style: (internalName: string) => string = binaryName): string {
  const element = type.replace(/^\[+/, '');
  const name = className(element);
  return (name === null ? (PRIMITIVES[element] ?? element) : style(name)) + '[]'.repeat(type.length - element.length);
}
