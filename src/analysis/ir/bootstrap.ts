import { Tag } from '../../classfile/constant-pool.js';
import type { ClassFile } from '../../classfile/index.js';
import { opcodeOfHandle } from '../../classfile/opcodes.js';
import type { Dispatch } from './body.js';
import { isMethodTag } from './method.js';
import { dispatchOf } from './translate.js';

const NEW_INSTANCE_HANDLE = 8;
/** In a recipe for concatenation, the places of an operand and of a constant. */
const OPERAND = '\u0001';
const CONSTANT = '\u0002';

/** What an `invokedynamic` instruction stands for. */
export type Bootstrap =
  /** `member` is the pool index of the method that implements the lambda. */
  | { readonly kind: 'lambda'; readonly member: number; readonly dispatch: Dispatch | 'new' }
  /** The operands go between the pieces. Null pieces mean that the operands are simply joined. */
  | { readonly kind: 'concatenation'; readonly pieces: readonly string[] | null }
  | { readonly kind: 'other' };

export function bootstrapOf({ pool, bootstrapMethods }: ClassFile, index: number): Bootstrap {
  const bootstrap = pool.tag(index) === Tag.INVOKE_DYNAMIC ? bootstrapMethods[pool.first(index)] : undefined;
  if (!bootstrap) return { kind: 'other' };
  const factory = pool.owner(pool.first(bootstrap.handle));
  const [recipe, handle] = bootstrap.arguments;
  if (factory === 'java/lang/invoke/LambdaMetafactory' && handle && pool.tag(handle) === Tag.METHOD_HANDLE) {
    const kind = pool.handleKind(handle);
    const dispatch = kind === NEW_INSTANCE_HANDLE ? 'new' : dispatchOf(opcodeOfHandle(kind));
    if (isMethodTag(pool.tag(pool.first(handle)))) return { kind: 'lambda', member: pool.first(handle), dispatch };
  }
  if (factory !== 'java/lang/invoke/StringConcatFactory') return { kind: 'other' };
  if (recipe === undefined) return { kind: 'concatenation', pieces: null };
  if (!bootstrap.arguments.every((each) => pool.tag(each) === Tag.STRING)) return { kind: 'other' };
  const constants = bootstrap.arguments.slice(1).map((each) => pool.text(each));
  const pieces = pool.text(recipe).split(OPERAND);
  return {
    kind: 'concatenation',
    pieces: pieces.map((piece) => piece.replaceAll(CONSTANT, () => constants.shift() ?? '')),
  };
}
