import { type ConstantPool, Tag } from './constant-pool.js';
import { ClassFormatError } from './format-error.js';
import { constantAt, instructionLength, nextSite, opcodeAt, operandTags } from './instructions.js';
import { IntegerList } from './integers.js';
import { Op, opcodeOfHandle } from './opcodes.js';
import type { BootstrapMethod, Code, RawMember } from './structure.js';

/** A member is three words: its first site; its generic signature and access flags; its name and descriptor. */
const MEMBER_SIZE = 3;
/** A site is two words: its offset and constant; its class constant, `INDIRECT`, the constant's tag and the opcode. */
const SITE_SIZE = 2;
/** Marks a method with code, in the half-word where a field has its generic signature. No constant has this index. */
const HAS_CODE = 0xffff;
/** Marks a method with handlers, in the top bit of the word that has its first site. */
const HAS_HANDLERS = 1 << 31;
const INDIRECT = 1 << 15;

// These are reused for each class, and copied out at their final size.
const members = new IntegerList();
const sites = new IntegerList();

/**
 * A compact index of a class's members (methods, then fields) and of their sites, so that a scan needs neither objects
 * nor the bytecode. A site is an instruction that names a constant. A method handle is listed as the instruction that
 * it stands for, and a `catch` as an `instanceof`.
 */
export class Outline {
  readonly memberCount: number;
  /** How many members have code. */
  readonly bodyCount: number = 0;
  private readonly members: Int32Array;
  private readonly sites: Int32Array;

  /** Throws for an invalid instruction or index, and for more than `mostSites` sites, which could exhaust memory. */
  constructor(
    raw: readonly RawMember[],
    pool: ConstantPool,
    bootstraps: readonly BootstrapMethod[],
    mostSites: number,
  ) {
    members.length = sites.length = 0;
    for (const { access, nameIndex, descriptorIndex, code, genericIndex } of raw) {
      pool.expect(nameIndex, 1 << Tag.UTF8);
      pool.expect(descriptorIndex, 1 << Tag.UTF8);
      members.push((sites.length / SITE_SIZE) | (code?.handlers.length ? HAS_HANDLERS : 0));
      if (genericIndex !== 0) pool.expect(genericIndex, 1 << Tag.UTF8);
      members.push(((code ? HAS_CODE : genericIndex) << 16) | access);
      members.push((nameIndex << 16) | descriptorIndex);
      if (!code) continue;
      this.bodyCount++;
      listSites(code, pool, bootstraps, mostSites);
    }
    members.push(sites.length / SITE_SIZE);
    this.memberCount = raw.length;
    this.members = members.copy();
    this.sites = sites.copy();
  }

  /** A member's sites end where the next member's start. */
  firstSite(member: number): number {
    return (this.members[member * MEMBER_SIZE] as number) & ~HAS_HANDLERS;
  }

  hasHandlers(member: number): boolean {
    return ((this.members[member * MEMBER_SIZE] as number) & HAS_HANDLERS) !== 0;
  }

  access(member: number): number {
    return (this.members[member * MEMBER_SIZE + 1] as number) & 0xffff;
  }

  hasCode(member: number): boolean {
    return (this.members[member * MEMBER_SIZE + 1] as number) >>> 16 === HAS_CODE;
  }

  /** The constant with a field's type: its generic signature if it has one, or else its descriptor. */
  fieldTypeIndex(field: number): number {
    return (this.members[field * MEMBER_SIZE + 1] as number) >>> 16 || this.descriptorIndex(field);
  }

  nameIndex(member: number): number {
    return (this.members[member * MEMBER_SIZE + 2] as number) >>> 16;
  }

  descriptorIndex(member: number): number {
    return (this.members[member * MEMBER_SIZE + 2] as number) & 0xffff;
  }

  pc(site: number): number {
    return (this.sites[site * SITE_SIZE] as number) >>> 16;
  }

  constant(site: number): number {
    return (this.sites[site * SITE_SIZE] as number) & 0xffff;
  }

  /** The class constant that the site names, or that owns its field or method. Zero if there is none. */
  classConstant(site: number): number {
    return (this.sites[site * SITE_SIZE + 1] as number) >>> 16;
  }

  /** Whether the site comes from a method handle, a bootstrap argument or a `catch`, and not from an operand. */
  isIndirect(site: number): boolean {
    return ((this.sites[site * SITE_SIZE + 1] as number) & INDIRECT) !== 0;
  }

  tag(site: number): number {
    return ((this.sites[site * SITE_SIZE + 1] as number) >> 8) & 0x1f;
  }

  opcode(site: number): number {
    return (this.sites[site * SITE_SIZE + 1] as number) & 0xff;
  }
}

function addSite(pool: ConstantPool, pc: number, opcode: number, index: number, tag: number, flags: number): void {
  const isMember = tag >= Tag.FIELD && tag <= Tag.INTERFACE_METHOD;
  const classConstant = isMember ? pool.first(index) : tag === Tag.CLASS ? index : 0;
  sites.push((pc << 16) | index);
  sites.push((classConstant << 16) | flags | (tag << 8) | opcode);
}

function listSites(code: Code, pool: ConstantPool, bootstraps: readonly BootstrapMethod[], mostSites: number): void {
  for (let pc = nextSite(code, 0); pc < code.length; pc = nextSite(code, pc + instructionLength(code, pc))) {
    const opcode = opcodeAt(code, pc);
    const index = constantAt(code, pc);
    const tag = pool.expect(index, operandTags(opcode));
    if (tag >= Tag.CLASS && tag !== Tag.METHOD_HANDLE) addSite(pool, pc, opcode, index, tag, 0);
    if (tag < Tag.METHOD_HANDLE) continue;
    listIndirectSites(pool, bootstraps, pc, index);
    if (sites.length > mostSites * SITE_SIZE) {
      throw new ClassFormatError({ en: 'its dynamic constants are too tangled', zh: '其中的动态常量过于复杂' });
    }
  }
  for (const { handler, catchType } of code.handlers) {
    if (catchType !== 0)
      addSite(pool, handler, Op.INSTANCEOF, catchType, pool.expect(catchType, 1 << Tag.CLASS), INDIRECT);
  }
}

/** Lists what a method handle or a dynamic constant refers to, through any number of bootstrap methods. */
function listIndirectSites(pool: ConstantPool, bootstraps: readonly BootstrapMethod[], pc: number, root: number): void {
  const referenced = new Set([root]);
  for (const index of referenced) {
    const tag = pool.tag(index);
    if (tag === Tag.METHOD_HANDLE) {
      const member = pool.first(index);
      addSite(pool, pc, opcodeOfHandle(pool.handleKind(index)), member, pool.tag(member), INDIRECT);
    } else if (tag === Tag.DYNAMIC || tag === Tag.INVOKE_DYNAMIC) {
      const bootstrap = bootstraps[pool.first(index)] as BootstrapMethod;
      for (const each of [bootstrap.handle, ...bootstrap.arguments]) referenced.add(each);
    } else {
      // A pattern switch lists its cases as classes.
      addSite(pool, pc, tag === Tag.CLASS ? Op.INSTANCEOF : Op.LDC, index, tag, INDIRECT);
    }
  }
}
