// Says what an input is when it is not a jar of classes.
import type { Text } from '../model/language.js';
import type { Fault, ProblemCode } from './problems.js';
import type { Source } from './source.js';

const HEAD_BYTES = 64 * 1024;

interface Format {
  /** Tested on the first bytes, read as Latin-1. */
  readonly start: RegExp;
  readonly code: ProblemCode;
  readonly text: Text;
}

function packedAs(name: string, start: RegExp, code: ProblemCode): Format {
  const text = {
    en: `This is a ${name} file, not a jar. Unpack it, and check the jar inside.`,
    zh: `这是 ${name} 文件，不是 jar。请先解压，再检查其中的 jar。`,
  };
  return { start, code, text };
}

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: magic numbers are binary
const foreignFormats = (): readonly Format[] => [
  packedAs('gzip (.tar.gz)', /^\x1f\x8b/, 'tar-archive'),
  packedAs('bzip2 (.tar.bz2)', /^BZh[1-9]/, 'tar-archive'),
  packedAs('.tar.xz', /^\xfd7zXZ/, 'tar-archive'),
  packedAs('Zstandard (.tar.zst)', /^\x28\xb5\x2f\xfd/, 'tar-archive'),
  packedAs('tar', /^.{257}ustar[ \0]/s, 'tar-archive'),
  packedAs('RAR', /^Rar!\x1a/, 'not-a-jar'),
  packedAs('7z', /^7z\xbc\xaf/, 'not-a-jar'),
];

const otherFiles = (): readonly Format[] => [
  {
    start: /^$/,
    code: 'empty-file',
    text: { en: 'The file is empty (0 bytes). Build or copy it again.', zh: '文件为空（0 字节）。请重新构建或复制。' },
  },
  {
    start: /^PK?$|^PK[\x03\x05\x07]|PK\x03\x04/,
    code: 'truncated-archive',
    text: {
      en: 'The jar is truncated: the directory at its end is missing or damaged. Build, copy or download it again.',
      zh: 'jar 不完整（已被截断）：末尾的条目目录缺失或损坏。请重新构建、复制或下载。',
    },
  },
  {
    start: /^version https:\/\/(?:git-lfs|hawser)\./,
    code: 'git-lfs-pointer',
    text: {
      en: 'This is a Git LFS pointer, not a jar. Fetch the file with "git lfs pull".',
      zh: '这是 Git LFS 指针文件，不是 jar。请用“git lfs pull”获取实际文件。',
    },
  },
  {
    start: /^(?:\xef\xbb\xbf)?\s*(?=<).{0,1024}?<(?:!doctype html|html|head|body|title|h1)\b/is,
    code: 'html-page',
    text: {
      en: 'This is an HTML page, not a jar: probably an error or login page from a download. Download it again.',
      zh: '这是 HTML 网页，不是 jar，很可能是下载时得到的错误页或登录页。请重新下载。',
    },
  },
  {
    start: /^(?:\xef\xbb\xbf)?\s*<(?:\?xml|Error>|project\b)/,
    code: 'not-a-jar',
    text: {
      en: 'This is an XML document, not a jar: perhaps a POM, or an error from a download.',
      zh: '这是 XML 文档，不是 jar，可能是 POM 或下载时返回的错误信息。',
    },
  },
  {
    start: /^(?:package|import) [\w.* ]+;/m,
    code: 'sources-only',
    text: {
      en: 'This is source code, not a jar. Compile it, and check the jar or the classes.',
      zh: '这是源代码，不是 jar。请先编译，再检查生成的 jar 或类文件。',
    },
  },
];
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: see above

function match(source: Source, formats: readonly Format[]): Fault | undefined {
  const head = source.read(0, HEAD_BYTES).toString('latin1');
  return formats.find(({ start }) => start.test(head));
}

export function isClassFile(source: Source): boolean {
  return source.read(0, 4).toString('hex') === 'cafebabe';
}

/** Recognises a tar file and the like. One may hold a jar uncompressed, and must not be mistaken for that jar. */
export function foreignFormatOf(source: Source): Fault | undefined {
  return match(source, foreignFormats());
}

export function whyNoArchive(source: Source): Fault {
  const text = { en: 'This is not a jar, a zip archive or a class file.', zh: '这不是 jar、zip 压缩包或类文件。' };
  return foreignFormatOf(source) ?? match(source, otherFiles()) ?? { code: 'not-a-jar', text };
}

export function whyNoClasses(names: readonly string[], java: number): Fault {
  if (names.some((name) => /^META-INF\/versions\/.*(?<!module-info)\.class$/.test(name))) {
    const text = {
      en: `It holds no classes that Java ${java} loads: all are under META-INF/versions/. Check --java and the manifest's Multi-Release.`,
      zh: `其中没有 Java ${java} 会加载的类：所有类都在 META-INF/versions/ 下。请检查 --java 和清单中的 Multi-Release。`,
    };
    return { code: 'no-classes', text };
  }
  if (names.some((name) => /\.(?:java|scala|kt|groovy|clj)$/.test(name))) {
    const text = {
      en: 'It holds only sources, and no compiled classes. Check the jar that the build compiles.',
      zh: '其中只有源码，没有编译后的类。请检查构建时编译生成的 jar。',
    };
    return { code: 'sources-only', text };
  }
  const text = { en: 'It holds no classes, so there is nothing to check.', zh: '其中没有任何类文件，无可检查的内容。' };
  return { code: 'no-classes', text };
}
