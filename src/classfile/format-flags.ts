// Which access flags go together (JVMS 4.1, 4.5, 4.6). HotSpot lets older class files off some of the rules.
import { Access } from './access.js';

const [JAVA_5, JAVA_6, JAVA_7, JAVA_8, JAVA_17] = [49, 50, 51, 52, 61];

function hasOneVisibility(access: number): boolean {
  const visibility = access & (Access.PUBLIC | Access.PRIVATE | Access.PROTECTED);
  return (visibility & (visibility - 1)) === 0;
}

const hasAll = (access: number, flags: number): boolean => (access & flags) === flags;
const hasNone = (access: number, flags: number): boolean => (access & flags) === 0;

export function isLegalClassAccess(access: number, major: number): boolean {
  if (hasNone(access, Access.INTERFACE)) {
    return !hasAll(access, Access.ABSTRACT | Access.FINAL) && (major < JAVA_5 || hasNone(access, Access.ANNOTATION));
  }
  const barred = Access.FINAL | (major < JAVA_5 ? 0 : Access.SUPER | Access.ENUM);
  return hasNone(access, barred) && (major < JAVA_6 || hasAll(access, Access.ABSTRACT));
}

export function isLegalFieldAccess(access: number, isInInterface: boolean, major: number): boolean {
  if (!hasOneVisibility(access)) return false;
  if (!isInInterface) return !hasAll(access, Access.FINAL | Access.VOLATILE);
  const barred = Access.VOLATILE | Access.TRANSIENT | (major < JAVA_5 ? 0 : Access.ENUM);
  return hasAll(access, Access.PUBLIC | Access.STATIC | Access.FINAL) && hasNone(access, barred);
}

export function isLegalMethodAccess(access: number, name: string, isInInterface: boolean, major: number): boolean {
  if (name === '<clinit>') return major < JAVA_7 || hasAll(access, Access.STATIC);
  const withBody = Access.STATIC | Access.FINAL | Access.NATIVE;
  if (name === '<init>') {
    const barred = withBody | Access.SYNCHRONIZED | Access.ABSTRACT | (major < JAVA_5 ? 0 : Access.BRIDGE);
    return !isInInterface && hasOneVisibility(access) && hasNone(access, barred);
  }
  const isAbstract = hasAll(access, Access.ABSTRACT);
  const sinceJava5 = major < JAVA_5 ? 0 : Access.SYNCHRONIZED | (major < JAVA_17 ? Access.STRICT : 0);
  if (isAbstract && !hasNone(access, withBody | sinceJava5)) return false;
  if (isInInterface && major < JAVA_5) return isAbstract && hasAll(access, Access.PUBLIC);
  if (!hasOneVisibility(access) || (isAbstract && hasAll(access, Access.PRIVATE))) return false;
  if (!isInInterface) return true;
  const isVisible = !hasNone(access, Access.PUBLIC | Access.PRIVATE);
  return (
    isVisible && (isAbstract || major >= JAVA_8) && hasNone(access, Access.FINAL | Access.NATIVE | Access.SYNCHRONIZED)
  );
}
