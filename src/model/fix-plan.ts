import type { Text } from './language.js';

/** A change to one call instruction. */
export interface CallEdit {
  /** `drop-argument` calls the overload that lacks the last parameter. */
  readonly kind: 'drop' | 'drop-argument' | 'relink';
  readonly entry: string;
  /** The place of the method in its class file. */
  readonly method: number;
  readonly pc: number;
}

/** Makes the method references of a class to one method expect an interface. */
export interface HandleEdit {
  readonly kind: 'relink-handle';
  readonly entry: string;
  /** The constant that names the method. */
  readonly member: number;
}

export type ClassEdit = CallEdit | HandleEdit;

export type Edit = ClassEdit | { readonly kind: 'remove-hadoop' } | { readonly kind: 'remove-signatures' };

/** What `mrcompat fix` does about a finding whose rule has a fix. */
export interface FixPlan {
  /** Empty where the finding is left alone. */
  readonly edits: readonly Edit[];
  /** Why the edits change nothing that a job computes, or why there are none. */
  readonly reason: Text;
}
