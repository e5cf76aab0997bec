import type { Decision, FixReport } from '../model/fix-report.js';
import { groupBy } from '../model/group-by.js';
import type { Language, Text } from '../model/language.js';
import type { Cure } from '../model/rule.js';
import { packagePath } from '../report/digest/places.js';
import { type RenderOptions, renderReport } from '../report/index.js';
import { JsonLines, jsonDocument, jsonReport } from '../report/json.js';
import { flow, indent, labelled, type Paint, paragraph, usableWidth } from '../report/terminal/layout.js';
import { createPalette, type Palette } from '../report/terminal/palette.js';
import { widest } from '../report/terminal/width.js';

/** Of the places of a finding that is left, and of the removed entries. Every change is listed. */
const MOST_LISTED = 5;

const DROPPED: Text = { en: 'dropped', zh: '删除调用' };
const ACTIONS: Readonly<Record<Cure['kind'] | 'left', Text>> = {
  'drop-default': DROPPED,
  'drop-call': DROPPED,
  'drop-jar-class': { en: 'swapped', zh: '替换调用' },
  relink: { en: 'relinked', zh: '重新链接' },
  'remove-entries': { en: 'removed', zh: '移除文件' },
  left: { en: 'left', zh: '保持原样' },
};

const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

function placeOf({ location }: Decision): string {
  const file = packagePath(location);
  if (file !== null && location.line !== null) return `${file}:${location.line}`;
  return [location.class, location.method].filter((part) => part !== null).join('.') || (location.entry ?? '');
}

function outcomeOf({ output, changes }: FixReport): Text {
  const count = changes.length;
  if (output === null) {
    return {
      en: `Dry run: ${counted(count, 'change')}, and nothing was written. The new jar would be judged so:`,
      zh: `试运行：共 ${count} 处修改，未写入任何文件。新 jar 的检查结果将是：`,
    };
  }
  if (count === 0) {
    return {
      en: `Nothing could be fixed, so ${output} is an exact copy. Its check:`,
      zh: `没有可自动修复的问题，${output} 与原 jar 完全相同。其检查结果：`,
    };
  }
  return {
    en: `Wrote ${output}, with ${counted(count, 'change')}. The source is as it was, so run fix after each build. Its check:`,
    zh: `已写入 ${output}，共 ${count} 处修改。源码没有改动，每次构建后都需要重新运行 fix。其检查结果：`,
  };
}

class Listing {
  private readonly lang: Language;
  private readonly palette: Palette;
  private readonly width: number;
  private readonly margin: number;
  private readonly most: number;

  constructor(lang: Language, { color = false, verbose = false, width }: RenderOptions) {
    this.lang = lang;
    this.palette = createPalette(color);
    this.width = usableWidth(width);
    this.margin = widest(Object.values(ACTIONS).map((action) => action[lang])) + 2;
    this.most = verbose ? Number.POSITIVE_INFINITY : MOST_LISTED;
  }

  *lines(result: FixReport): Generator<string> {
    const { changes, removedEntries } = result;
    const left = result.left.filter(({ cure }) => cure !== null);
    const unfixable = result.left.length - left.length;
    yield* this.section({ en: `Changes to ${result.input}`, zh: `对 ${result.input} 的修改` }, changes, true);
    if (removedEntries.length > 0) {
      const count = removedEntries.length;
      yield* this.say({ en: `Removed ${counted(count, 'entry', 'entries')}:`, zh: `共移除 ${count} 个条目：` });
      yield* [...indent(this.list(removedEntries, this.most), 2), ''];
    }
    yield* this.section({ en: 'Left alone, for safety', zh: '为保证结果不变而未修改' }, left, false);
    if (unfixable > 0) {
      yield* this.say({
        en: `With no mechanical fix: ${counted(unfixable, 'finding')}. The check below gives the remedies.`,
        zh: `另有 ${unfixable} 项无法自动修复，处理办法见下方的检查结果。`,
      });
    }
    yield* [...this.say(outcomeOf(result), this.palette.strong), ''];
  }

  private say(text: Text, paint?: Paint): string[] {
    return paragraph(text[this.lang], this.width, paint);
  }

  private list(items: readonly string[], most: number): string[] {
    const inner = this.width - this.margin;
    const hidden = items.length - most;
    const more = { en: `... ${hidden} more (--verbose lists them)`, zh: `……另有 ${hidden} 项（--verbose 可全部列出）` };
    return [
      ...items.slice(0, most).flatMap((item) => paragraph(item, inner, this.palette.place)),
      ...(hidden > 0 ? paragraph(more[this.lang], inner, this.palette.faint) : []),
    ];
  }

  /** Decisions with one rule and one reason are shown together. */
  private *section(title: Text, decisions: readonly Decision[], isFixed: boolean): Generator<string> {
    if (decisions.length === 0) return;
    const { palette, margin } = this;
    yield* this.say(title, palette.heading);
    for (const alike of groupBy(decisions, ({ rule, reason }) => `${rule}\n${reason}`).values()) {
      const { cure, label, rule, reason } = alike[0] as Decision;
      const action = ACTIONS[isFixed && cure ? cure : 'left'][this.lang];
      const isOneApi = alike.every((each) => each.label === label);
      const places = alike
        .map((each) => (isOneApi ? placeOf(each) : `${placeOf(each)}  ${each.label}`))
        .filter((place) => place !== '');
      const several: Text = { en: `${label} and others`, zh: `${label} 等` };
      const cells = [
        { text: isOneApi ? label : several[this.lang], paint: palette.strong },
        { text: `[${rule}]`, paint: palette.faint },
      ];
      yield* labelled({ text: action, paint: isFixed ? palette.remedy : palette.severity.warning }, margin, [
        ...flow(cells, this.width - margin),
        ...this.list(places, isFixed ? places.length : this.most),
        ...paragraph(reason, this.width - margin),
      ]);
    }
    yield '';
  }
}

/** What was changed and what was left, then the check of the new jar. */
export function* renderFixText(result: FixReport, options: RenderOptions): Generator<string> {
  for (const line of new Listing(result.language, options).lines(result)) yield `${line}\n`;
  yield* renderReport(result.report, 'text', options);
}

export function renderFixJson(result: FixReport): Iterable<string> {
  const { changes, left, report } = result;
  return jsonDocument({
    ...result,
    changes: new JsonLines(changes),
    left: new JsonLines(left),
    report: jsonReport(report),
  });
}
