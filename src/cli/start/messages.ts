// What passes between the main thread, which owns the standard streams, and the worker that runs the command.
import type { Host, OutputStream } from '../host.js';

export type Terminal = Pick<OutputStream, 'isTTY' | 'columns'>;
export type StreamName = 'stdout' | 'stderr';

export interface WorkerStart extends Pick<Host, 'nameEncoding'>, Record<StreamName | 'stdin', Terminal> {
  readonly bundle: string;
  readonly argv: readonly string[];
}

export type Request =
  | { readonly kind: 'write'; readonly stream: StreamName; readonly text: string }
  | { readonly kind: 'read' | 'hold' | 'release' }
  | { readonly kind: 'exit'; readonly code: number };

/** The answer to each `write`, and to each `hold` of signals. */
export type Reply =
  | {
      readonly kind: 'written';
      readonly stream: StreamName;
      readonly error: { readonly code: string | undefined; readonly message: string } | undefined;
    }
  | { readonly kind: 'held' };
