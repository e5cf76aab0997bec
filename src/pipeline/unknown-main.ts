import { distance } from 'fastest-levenshtein';
import { launchable, type Program } from '../analysis/program.js';
import type { JavaType } from '../analysis/types/java-type.js';
import { withAncestors } from '../analysis/types/resolve.js';
import { classPathHint } from '../checks/loading/class-path-hint.js';
import { binaryName } from '../classfile/descriptor.js';
import { UsageError } from '../model/errors.js';
import type { Text } from '../model/language.js';

const MOST_SUGGESTIONS = 3;

const USE_CLASSPATH: Text = {
  en: 'If it is in another jar, pass that jar with --classpath.',
  zh: '如果它在其他 jar 中，请用 --classpath 指定。',
};

/** A class that was given as a job's main is in no input, or cannot be started. */
export class UnknownMainError extends UsageError {}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1).toLowerCase();
}

function suggestion(name: string, mains: ReadonlySet<string>): Text | null {
  const nearest = [...mains]
    .map((main) => ({ main, edits: distance(lastPart(name), lastPart(main)) * 100 + distance(name, main) }))
    .sort((left, right) => left.edits - right.edits)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ main }) => main);
  if (nearest.length === 0) return null;
  return { en: `Did you mean ${nearest.join(', ')}?`, zh: `是否想写 ${nearest.join('、')}？` };
}

function whyNotLaunchable(name: string, type: JavaType | undefined): Text {
  if (!type) return { en: `There is no class ${name} to start a job from.`, zh: `找不到主类 ${name}。` };
  const missing = [...withAncestors(type)].find(({ origin }) => origin === 'missing');
  if (!missing) return { en: `${name} has no main method.`, zh: `${name} 没有 main 方法。` };
  const parent = binaryName(missing.name);
  return {
    en: `${name} cannot load, because nothing supplies ${parent}.`,
    zh: `${name} 无法加载，因为找不到 ${parent}。`,
  };
}

/** Looks for the main classes that the user named, in one input after another. */
export class MainSearch {
  /** Each class not yet found, with its type if some input holds it and cannot start it. */
  private readonly unfound: Map<string, JavaType | undefined>;
  private readonly mains = new Set<string>();
  private readonly manifestClassPath = new Set<string>();

  constructor(names: readonly string[]) {
    this.unfound = new Map(names.map((name) => [name, undefined]));
  }

  lookIn({ hierarchy, mains, artifact }: Program): void {
    for (const name of this.unfound.keys()) {
      const type = hierarchy.known(name.replaceAll('.', '/'));
      if (launchable(name, hierarchy)) this.unfound.delete(name);
      else if (type?.loaded) this.unfound.set(name, type);
    }
    for (const type of mains) this.mains.add(binaryName(type.name));
    for (const path of artifact.manifestClassPath) this.manifestClassPath.add(path);
  }

  assertAllFound(): void {
    for (const [name, type] of this.unfound) {
      const elsewhere =
        !type || type.isPartlyUnknown ? [USE_CLASSPATH, classPathHint([...this.manifestClassPath])] : [];
      const parts = [whyNotLaunchable(name, type), suggestion(name, this.mains), ...elsewhere].filter(
        (part) => part !== null,
      );
      throw new UnknownMainError({ en: parts.map(({ en }) => en).join(' '), zh: parts.map(({ zh }) => zh).join('') });
    }
  }
}
