export type Family =
  'file' | 'network' | 'thread' | 'process' | 'native' | 'reflection' | 'class-loader' | 'system' | 'permission';

/**
 * What a row rests on.
 * - `named`: the vendor's "Java sandbox" page names the members.
 * - `denied`: a security manager refuses them, and the page does not name them.
 * - `tolerated`: the page names them or bans what they do, but a security manager lets them through.
 * - `sometimes`: a security manager refuses them for some operands only.
 */
export type Evidence = 'named' | 'denied' | 'tolerated' | 'sometimes';

/** What else decides whether a call is refused. `conditions.ts` has the test for each. */
export type Condition =
  'property-key' | 'url-origin' | 'address' | 'own-thread' | 'thread-pool' | 'bound-class' | 'bound-object';

/** Members that the sandbox refuses. A row holds for the type's subtypes too. */
export interface Row {
  readonly evidence: Evidence;
  readonly family: Family;
  readonly type: string;
  /** A name that ends in `*` is a prefix. */
  readonly members: readonly string[];
  /** The overloads that are meant, where not all are. */
  readonly descriptor?: RegExp;
  readonly condition?: Condition;
}

type RowMaker = (family: Family, type: string, members: string, limits?: Pick<Row, 'descriptor' | 'condition'>) => Row;

function rowMaker(evidence: Evidence): RowMaker {
  return (family, type, members, limits) => ({ evidence, family, type, members: members.split(' '), ...limits });
}

export const named = rowMaker('named');
export const denied = rowMaker('denied');
export const tolerated = rowMaker('tolerated');
export const sometimes = rowMaker('sometimes');

export const NO_PARAMETERS = { descriptor: /^\(\)/ };
export const TAKES_TEXT = { descriptor: /^\(Ljava\/lang\/String;/ };
export const TAKES_FILE = { descriptor: /^\([^)]*Ljava\/(?:io\/File|nio\/file\/Path);/ };
export const TAKES_FILE_NAME = { descriptor: /^\(Ljava\/(?:io\/File|lang\/String);/ };
export const TAKES_URL = { descriptor: /^\([^)]*Ljava\/net\/URL;/, condition: 'url-origin' } as const;
export const TAKES_XML_ADDRESS = { ...TAKES_TEXT, condition: 'address' } as const;
export const BY_KEY = { condition: 'property-key' } as const;
