// Gson and Jackson are told a generic type by an anonymous subclass: `new TypeToken<List<Order>>() {}`.
import type { Facts } from '../../../analysis/facts.js';
import type { Instruction } from '../../../analysis/ir/body.js';
import { bodyOf } from '../../../analysis/ir/control-flow.js';
import { type Definition, definitionsOf, instructionOf } from '../../../analysis/ir/def-use.js';
import { type Method, methodsOf } from '../../../analysis/ir/method.js';
import type { MemberUse } from '../../../analysis/uses/use.js';
import { classesIn, parseClassSignature } from '../../../classfile/signature.js';

const TOKEN = /\/Type(?:Token|Reference)$/;
/** A token is stored in a field, and asked for its type. */
const MOST_STEPS = 3;

/** The classes that an operand is created as, with null for one that is not known. */
function tokensAt(method: Method, user: Instruction, operand: number, steps: number): (string | null)[] {
  return definitionsOf(method, user, operand).flatMap((each) => tokensFrom(method, each, steps));
}

function tokensFrom(method: Method, definition: Definition, steps: number): (string | null)[] {
  if (typeof definition !== 'object' || definition === null || steps === 0) return [null];
  const { pool } = method.owner.loaded.file;
  const { operation, constant } = definition;
  if (operation === 'new') return [pool.text(constant)];
  if (operation === 'call' && pool.name(constant) === 'getType') return tokensAt(method, definition, 0, steps - 1);
  if (operation !== 'get-static' && operation !== 'get-field') return [null];
  const stores = (each: Instruction): boolean => each.operation.startsWith('put-') && each.constant === constant;
  return methodsOf(method.owner).flatMap((writer) =>
    (bodyOf(writer)?.blocks ?? [])
      .flatMap(({ instructions }) => instructions.filter(stores))
      .flatMap((store) => tokensAt(writer, store, store.operands.length - 1, steps - 1)),
  );
}

/** The classes in the type arguments that a token gives to its superclass. */
function typeArgumentsOf(token: string | null, { hierarchy }: Facts): string[] | null {
  const file = token === null ? undefined : hierarchy.known(token)?.loaded?.file;
  if (!file || !TOKEN.test(file.superName ?? '')) return null;
  const given = parseClassSignature(file.signature)?.supertypes[0]?.arguments ?? [];
  return given.length > 0 ? given.flatMap(classesIn) : null;
}

/** The classes in the generic type that an argument stands for, or null if it is not known to be a token's. */
export function typesInTokens(use: MemberUse, index: number, facts: Facts): string[] | null {
  const call = use.hasOperands ? instructionOf(use) : undefined;
  const tokens = call ? tokensAt(use.method, call, index + 1, MOST_STEPS) : [];
  const types = tokens.map((token) => typeArgumentsOf(token, facts));
  return types.length > 0 && types.every((each) => each !== null) ? types.flat() : null;
}
