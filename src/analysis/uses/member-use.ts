import { Tag } from '../../classfile/constant-pool.js';
import type { Outline } from '../../classfile/outline.js';
import type { Method } from '../ir/method.js';
import type { Reference } from '../types/linker.js';
import type { MemberUse } from './use.js';

/** The use that a site of the method makes of a field or method. */
export function memberUseAt(method: Method, outline: Outline, site: number, reference: Reference): MemberUse {
  const tag = outline.tag(site);
  const kind = tag === Tag.FIELD ? 'field' : outline.isIndirect(site) ? 'reference' : 'call';
  return {
    method,
    pc: outline.pc(site),
    kind,
    reference,
    opcode: outline.opcode(site),
    expectsInterface: tag === Tag.INTERFACE_METHOD,
    hasOperands: kind === 'call',
  };
}
