import { IntegerList } from '../../classfile/integers.js';
import { Op } from '../../classfile/opcodes.js';
import { memoised } from '../../model/memoised.js';
import { isMemberTag, type Method, type Site } from '../ir/method.js';
import type { Program } from '../program.js';
import { isInJar, type JarClass, type JavaMember } from '../types/java-type.js';

export interface MemberSite extends Site {
  /** The index of the member's reference in the class's pool. */
  readonly constant: number;
}

/** A link holds a class, a method and a site of its outline, and where the next link ends. */
const LINK_SIZE = 4;

/** The instructions of the user's code that call or read a member of the jar, in a linked list for each signature. */
class MemberSites {
  private readonly classes: readonly JarClass[];
  private readonly heads = new IntegerList();
  private readonly links = new IntegerList();

  constructor(program: Program) {
    this.classes = program.hierarchy.jarClasses;
    for (const type of program.libraries.ownClasses) this.index(type, program);
  }

  naming({ signature: { id } }: JavaMember): MemberSite[] {
    const { heads, links, classes } = this;
    const sites: MemberSite[] = [];
    for (let end = id < heads.length ? heads.get(id) : 0; end !== 0; end = links.get(end - 1)) {
      const link = end - LINK_SIZE;
      const method = classes[links.get(link)]?.members[links.get(link + 1)] as Method;
      const { outline } = method.owner.loaded.file;
      const site = links.get(link + 2);
      sites.push({ method, pc: outline.pc(site), constant: outline.constant(site) });
    }
    return sites.reverse();
  }

  private index(type: JarClass, { linker }: Program): void {
    const { heads, links } = this;
    const { outline, methodCount } = type.loaded.file;
    const pool = linker.poolOf(type);
    for (let position = 0; position < methodCount; position++) {
      for (let site = outline.firstSite(position); site < outline.firstSite(position + 1); site++) {
        const isWrite = outline.opcode(site) === Op.PUTFIELD || outline.opcode(site) === Op.PUTSTATIC;
        if (!isMemberTag(outline.tag(site)) || isWrite || !isInJar(pool.type(outline.classConstant(site)))) continue;
        const { id } = pool.signature(outline.constant(site));
        heads.extendTo(id + 1);
        links.push(type.id);
        links.push(position);
        links.push(site);
        links.push(heads.get(id));
        heads.set(id, links.length);
      }
    }
  }
}

const indexOf = memoised((program: Program): MemberSites => new MemberSites(program));

/** Where the user's code calls or reads any member of the jar with this name and descriptor. */
export function sitesNaming(member: JavaMember, program: Program): readonly MemberSite[] {
  return indexOf(program).naming(member);
}
