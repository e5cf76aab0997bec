import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Report } from '../../model/report.js';
import { type Digest, digestOf } from '../digest/digest.js';
import { outcomeOf } from '../digest/outcome.js';
import { caveats, contentsPhrase, totalsPhrase } from '../digest/phrases.js';
import { remarksOn } from '../digest/remarks.js';
import { WORDING, type Wording } from '../wording/index.js';
import { lesserCards, problemCard, sectionCards } from './causes.js';
import { pageData } from './data.js';
import { explorer } from './explorer.js';
import { Groups } from './groups.js';
import { jobCard, jobTable } from './jobs.js';
import { html, type Markup } from './markup.js';
import { overviewCards } from './overview.js';
import { statusChart } from './status-chart.js';
import { stepCards } from './steps.js';

/** Found from the package's root, which is the same from the source, the library and the bundle. */
function asset(name: string): string {
  const root = dirname(createRequire(import.meta.url).resolve('#package'));
  // A browser hashes the text after it has made every line end a line feed.
  return readFileSync(join(root, 'src/report/html/assets', name), 'utf8').replaceAll('\r\n', '\n');
}

function allowed(source: string): string {
  return `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
}

/** One page that needs no other file. Its policy lets the browser load nothing, and run only the page's own script. */
export function* renderHtml(report: Report): Generator<string> {
  const words = WORDING[report.language];
  const digest = digestOf(report);
  const style = asset('page.css') + asset('overview.css');
  const [findingsScript, jobsScript] = [asset('page.js'), asset('jobs.js')];
  const policy = `default-src 'none'; img-src data:; style-src ${allowed(style)}; script-src ${allowed(findingsScript)} ${allowed(jobsScript)}`;
  const groups = new Groups();

  yield html`<!doctype html>
    <html lang="${words.locale}">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${words.outcome[outcomeOf(report)]}${words.colon}${subjectOf(digest, words)} - ${words.page.title}</title>
    <link rel="icon" href="data:,">`.source;
  yield `\n<style>${style}</style>\n</head>\n<body>\n${banner(digest, words).source}\n<main>\n`;
  for (const part of summary(digest, groups, words)) yield `${part.source}\n`;
  // It runs at once, so that the jobs sort and filter while the findings are still being read.
  if (digest.overview?.jobs.length) yield `<script type="module" async>${jobsScript}</script>\n`;
  yield `${explorer(report, words).source}\n</main>\n<script type="application/json" id="data">`;
  yield* pageData(report, groups);
  yield `</script>\n<script type="module">${findingsScript}</script>\n</body>\n</html>\n`;
}

function subjectOf({ inputs }: Digest, words: Wording): string {
  return inputs.length === 1 ? (inputs[0]?.artifact.path ?? '') : words.inputs(inputs.length);
}

function banner(digest: Digest, words: Wording): Markup {
  const { report, inputs } = digest;
  const { tool, notices } = report;
  const outcome = outcomeOf(report);
  const [only] = inputs.length === 1 ? inputs : [];
  return html`<header>
    <nav>
      <span>${tool.name} ${tool.version} · Hadoop ${tool.hadoop}</span>
      ${Boolean(digest.overview?.jobs.length) && html`<a href="#jobs">${words.overview.allJobs}</a>`}
      <a href="#findings">${words.page.skip}</a>
      <button type="button" id="theme" hidden>${words.page.theme}</button>
    </nav>
    <h1>${words.page.title} <span class="badge ${outcome}">${words.outcome[outcome]}</span></h1>
    <p class="facts"><strong>${subjectOf(digest, words)}</strong>
      ${only !== undefined && html`<span class="faint">${contentsPhrase(only.artifact, words)}</span>`}
      <span class="totals">${totalsPhrase(report, words)}</span></p>
    ${caveats(report, words).map((caveat) => html`<p class="faint">${caveat}</p>`)}
    ${notices.map(({ message }) => html`<p><span class="badge note">${words.notice}</span> ${message}</p>`)}
  </header>`;
}

/** All that is known short of the single findings. It reads the same without the script. */
function* summary(digest: Digest, groups: Groups, words: Wording): Generator<Markup> {
  const { report, inputs, overview } = digest;
  if (overview) yield overviewCards(digest, overview, groups);
  yield html`${problemCard(digest, words)}`;
  if (overview?.jobs.length) yield jobTable(digest, overview);
  yield html`<div class="columns">
    <div>
      ${!overview && sectionCards(digest, groups)}
      ${lesserCards(digest, groups)}
      ${stepCards(inputs, words)}
      ${remarksOn(inputs, words).map((remark) => html`<p>${remark}</p>`)}
    </div>
    <aside>${!overview && jobCard(digest)}${statusChart(report, words)}</aside>
  </div>`;
}
