import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';

/** A part may import from itself and from the layers before its own. */
const LAYERS = [
  ['model'],
  ['archive', 'classfile', 'hadoop', 'files'],
  ['registry'],
  ['analysis'],
  ['checks'],
  ['migration'],
  ['findings'],
  ['gate'],
  ['report'],
  ['pipeline'],
  ['index'],
  ['cli'],
];

const SRC = new URL('../src/', import.meta.url);
const { dependencies } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

const partOf = (path) => path.split(/[/.]/)[0];
const layerOf = (part) => LAYERS.findIndex((layer) => layer.includes(part));
const distinct = (items) => [...new Set(items)].sort();

const modules = readdirSync(SRC, { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => path.replaceAll('\\', '/'))
  .map((path) => {
    const text = readFileSync(new URL(path, SRC), 'utf8');
    // Besides `import` and `export`, a library may be loaded late through `createRequire`.
    const loads = text.matchAll(/(?:\bfrom |^import |\b(?:import|require)\(|\bcreateRequire\([\w.]+\)\()'([^']+)'/gm);
    const imports = [...loads].map(([, name]) => name);
    const local = imports.filter((name) => name.startsWith('.'));
    return {
      path,
      text,
      part: partOf(path),
      targets: local.map((name) => posix.join(posix.dirname(path), name)),
      packages: imports.flatMap((name) => /^(@[^/]+\/)?[^./#][^/]*/.exec(name)?.[0] ?? []),
    };
  });

const partsWhere = (holds) => distinct(modules.filter(holds).map(({ part }) => part));

/** esbuild replaces a name only where it means the global, so comments, strings and locals do not count. */
function usesGlobal(text, name) {
  if (!text.includes(name)) return false;
  const define = { [name]: 'THE_GLOBAL', [`globalThis.${name}`]: 'THE_GLOBAL' };
  return transformSync(text, { loader: 'ts', define }).code.includes('THE_GLOBAL');
}

test('each part of src has its layer', () => {
  expect(partsWhere(() => true)).toEqual(LAYERS.flat().sort());
});

test('imports run one way', () => {
  const isAllowed = (part, target) => target === part || (layerOf(target) >= 0 && layerOf(target) < layerOf(part));
  const wrong = modules.flatMap(({ path, part, targets }) =>
    targets.filter((target) => !isAllowed(part, partOf(target))).map((target) => `${path} imports ${target}`),
  );
  expect(wrong).toEqual([]);
});

/** The same within the analysis. */
const ANALYSIS_LAYERS =
  'types ir uses resources launchers libraries hadoop-copies program callgraph flow models jobs facts';

test('imports run one way among the folders of the analysis', () => {
  const rank = (path) => ANALYSIS_LAYERS.split(' ').indexOf(path.split(/[/.]/)[1]);
  const isInside = (path) => partOf(path) === 'analysis';
  const wrong = modules
    .filter(({ path }) => isInside(path))
    .flatMap(({ path, targets }) =>
      [path, ...targets.filter(isInside)]
        .filter((target) => rank(target) < 0 || rank(target) > rank(path))
        .map((target) => `${path} imports ${target}`),
    );
  expect(wrong).toEqual([]);
});

/** One circle for each import that closes one, by depth-first search. */
function circlesIn(imports: ReadonlyMap<string, readonly string[]>): string[] {
  const circles = [];
  const done = new Set();
  const visit = (path, open) => {
    if (open.includes(path)) circles.push([...open.slice(open.indexOf(path)), path].join(' > '));
    else if (!done.has(path)) {
      for (const target of new Set(imports.get(path))) visit(target, [...open, path]);
      done.add(path);
    }
  };
  for (const path of imports.keys()) visit(path, []);
  return circles;
}

test('no file imports itself through others, even for a type', () => {
  const imports = new Map(modules.map(({ path, targets }) => [path, targets.map((to) => to.replace(/\.js$/, '.ts'))]));
  expect(circlesIn(imports)).toEqual([]);
  expect(circlesIn(new Map([...imports, ['model/language.ts', ['index.ts']]]))).not.toEqual([]);
});

test.each([
  ['yargs', 'cli'],
  ['jszip', 'archive'],
  ['java-class-tools', 'classfile'],
])('%s is used by src/%s alone', (name, part) => {
  expect(partsWhere(({ packages }) => packages.includes(name))).toEqual([part]);
});

test('only the command knows the process, and nothing prints through the console', () => {
  expect(partsWhere(({ text, packages }) => usesGlobal(text, 'process') || packages.includes('node:process'))).toEqual([
    'cli',
  ]);
  expect(partsWhere(({ text }) => usesGlobal(text, 'console'))).toEqual([]);
});

test('nothing compiles code, runs another program or opens a connection', () => {
  const barred = /^node:(vm|child_process|net|tls|dgram|dns|https?|http2)$/;
  expect(
    partsWhere(({ text, packages }) => usesGlobal(text, 'fetch') || packages.some((name) => barred.test(name))),
  ).toEqual([]);
});

test('the package depends on exactly the libraries that src loads', () => {
  const libraries = modules.flatMap(({ packages }) => packages).filter((name) => !name.startsWith('node:'));
  expect(distinct(libraries)).toEqual(Object.keys(dependencies).sort());
});
