import { Op } from '../../classfile/opcodes.js';
import { isMemberTag, type Method, type Site } from '../ir/method.js';
import type { Program } from '../program.js';
import { isInJar, type JavaMember } from '../types/java-type.js';

/** Past this many classes of the user's, the index would cost more than it gives. */
const MOST_CLASSES = 4000;

const indexes = new WeakMap<Program, Map<number, Site[]> | null>();

function indexOf({ libraries, linker }: Program): Map<number, Site[]> | null {
  const own = libraries.ownClasses;
  if (own.length > MOST_CLASSES) return null;
  const bySignature = new Map<number, Site[]>();
  for (const type of own) {
    const { outline, methodCount } = type.loaded.file;
    const pool = linker.poolOf(type);
    for (let position = 0; position < methodCount; position++) {
      for (let site = outline.firstSite(position); site < outline.firstSite(position + 1); site++) {
        const isWrite = outline.opcode(site) === Op.PUTFIELD || outline.opcode(site) === Op.PUTSTATIC;
        if (!isMemberTag(outline.tag(site)) || isWrite || !isInJar(pool.type(outline.classConstant(site)))) continue;
        const { id } = pool.signature(outline.constant(site));
        const sites = bySignature.get(id) ?? [];
        if (sites.length === 0) bySignature.set(id, sites);
        sites.push({ method: type.members[position] as Method, pc: outline.pc(site) });
      }
    }
  }
  return bySignature;
}

/** Where the user's code calls or reads any member of the jar with this name and descriptor. Null if there is too much code. */
export function sitesNaming({ signature }: JavaMember, program: Program): readonly Site[] | null {
  if (!indexes.has(program)) indexes.set(program, indexOf(program));
  const index = indexes.get(program);
  return index ? (index.get(signature.id) ?? []) : null;
}
