// V8 skims a `function` once and parses it when it is first called. An arrow function inside another function it parses
// in full, and again for each function around it that is called. That takes a tenth of a small jar's run.
// esbuild can lower arrows too, but it breaks those that use `this` in a field, a default value or a constructor.
import { parseAst } from 'vite';

interface SyntaxNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly name?: string;
}

interface Arrow extends SyntaxNode {
  readonly async: boolean;
  readonly params: readonly SyntaxNode[];
  readonly body: SyntaxNode;
}

type Edit = readonly [start: number, end: number, text: string];

const isNode = (value: unknown): value is SyntaxNode => typeof value === 'object' && value !== null && 'type' in value;
const isArrow = (node: SyntaxNode): node is Arrow => node.type === 'ArrowFunctionExpression';

/** What an arrow takes from the function around it, and a `function` does not. */
function isInherited({ type, name }: SyntaxNode): boolean {
  return type === 'ThisExpression' || type === 'Super' || type === 'MetaProperty' || name === 'arguments';
}

function editsOf({ start, end, async, params, body }: Arrow, code: string): Edit[] {
  const isBlock = body.type === 'BlockStatement';
  return [
    [start, params[0]?.start ?? start, async ? ' async function(' : ' function('],
    [params.at(-1)?.end ?? start, code.lastIndexOf('=>', body.start) + 2, isBlock ? ')' : '){return('],
    [end, end, isBlock ? '' : ')}'],
  ];
}

/** Rewrites as a `function` each arrow that means the same as one. */
export function withLazyFunctions(code: string): string {
  const edits: Edit[] = [];
  /** Gives whether the node uses something of the function that it is in. */
  const visit = (node: SyntaxNode, statementStart: number): boolean => {
    const start = node.type === 'ExpressionStatement' ? node.start : statementStart;
    let inherits = isInherited(node);
    for (const child of Object.values(node).flat()) if (isNode(child) && visit(child, start)) inherits = true;
    // At the start of a statement, `function` would begin a declaration.
    if (isArrow(node) && !inherits && node.start !== start) edits.push(...editsOf(node, code));
    return inherits && !node.type.startsWith('Function');
  };
  visit(parseAst(code) as SyntaxNode, 0);
  let done = 0;
  const pieces = edits
    .sort(([left], [right]) => left - right)
    .map(([start, end, text]) => {
      const kept = code.slice(done, start);
      done = end;
      return kept + text;
    });
  return pieces.join('') + code.slice(done);
}
