import { readFileSync } from 'node:fs';
import JSZip from 'jszip';
import { check } from '../../src/index.js';
import { DOUBT, inspection, observation, risk, step, UNREAD, warning } from '../gate/inspections.js';
import { ORDERS_JAR, reportOf } from './reports.js';

/** Each is written as it must be read in a report. */
export const VISIBLE_NAMES = [
  '<img src=x onerror=alert(1)>',
  '</script><script>alert(1)</script><!--',
  '"><b x="\'&amp;]]>',
  'a|b\\|c `d` ``e',
  '**bold** _it_ ~~gone~~ $x$ # [link](x) ![image](x) {0}',
  '@team www.example.com https://example.com/a me@example.com',
];

export const CONTROL_NAMES = [
  'red\x1b[31m\x1b]0;title\x07\x9b2J',
  'line\r\n::error::forged\n## heading\n\tend',
  '##[error]forged ##vso[task.complete] ##teamcity[buildStatus]',
  'nul\0 bidi\u202e zero\u200b lone\ud800 not\uffff next\u0085\u2028',
];

export const HOSTILE_NAMES = [...VISIBLE_NAMES, ...CONTROL_NAMES];

/** A report with the name in every place that a jar, a config or a source file can reach. */
export function reportNaming(name, lang = 'en') {
  const jobs = [name];
  const fields = {
    api: name,
    label: name,
    message: name,
    remedy: name,
    location: { entry: name, class: name, method: name, sourceFile: name },
    callPath: [{ class: name, method: name, sourceFile: name, line: 1 }],
  };
  const findings = [
    observation({ ...fields, jobs }),
    observation({ ...fields, jobs, rule: 'ignored-rule' }),
    observation({ ...fields, library: name }),
    warning({ ...fields, jobs, library: name }),
    warning({ ...fields, jobs, impact: 'harmless' }),
    risk({ ...fields, jobs, jobsByName: jobs, fixable: true }),
  ];
  const problems = [UNREAD, DOUBT].map((problem) => ({ ...problem, entry: name, message: name }));
  const artifact = inspection(findings, { path: name, jobs, problems });
  const named = { values: [name], unknown: false };
  const { location } = findings[0];
  artifact.jobs[0].steps = [step({ location, mapper: named, inputs: [{ ...named, location, conditional: false }] })];
  const report = reportOf([artifact, inspection([])], { lang, ignore: [{ rule: 'ignored-rule', reason: name }] });
  report.artifacts[0].findings[0].source = { path: name, text: name };
  report.notices.push({ code: 'unused-ignore', message: name });
  return report;
}

/** The JVM allows anything in a class's name but `.`, `;`, `[` and, outside its package, `/`. */
export const HOSTILE_CLASS = '<img src=x onerror=alert(1)>|`*\x1bc\n::error::';
export const HOSTILE_FILE = '</script>|`[a](b)\x1b[31m.java';
export const HOSTILE_JAR = '<b>"job"|`\x1b[2J\r.jar';

function utf8Constant(text) {
  return String.fromCharCode(1, text.length >> 8, text.length & 0xff) + text;
}

/** The orders job, with its failing driver, that driver's source file and the jar itself renamed. */
export async function checkHostileJar(options = {}) {
  const driver = 'com/acme/orders/JoinDriver';
  const renamed = `com/acme/orders/${HOSTILE_CLASS}`;
  const zip = await JSZip.loadAsync(readFileSync(ORDERS_JAR));
  const patched = (await zip.file(`${driver}.class`).async('nodebuffer'))
    .toString('latin1')
    .replace(utf8Constant(driver), () => utf8Constant(renamed))
    .replace(utf8Constant('JoinDriver.java'), () => utf8Constant(HOSTILE_FILE));
  zip.remove(`${driver}.class`).remove('META-INF/MANIFEST.MF');
  zip.file(`${renamed}.class`, Buffer.from(patched, 'latin1'), { createFolders: false });
  return check({ name: HOSTILE_JAR, bytes: await zip.generateAsync({ type: 'nodebuffer' }) }, options);
}
