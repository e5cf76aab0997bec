import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Report } from '../../model/report.js';
import { digestOf } from '../digest/digest.js';
import { outcomeOf, worstFirst } from '../digest/outcome.js';
import { caveats, totalsPhrase } from '../digest/phrases.js';
import { WORDING, type Wording } from '../wording/index.js';
import { artifactSection } from './artifact.js';
import { pageData } from './data.js';
import { explorer } from './explorer.js';
import { Groups } from './groups.js';
import { html, type Markup } from './markup.js';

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
  const style = asset('page.css');
  const script = asset('page.js');
  const policy = `default-src 'none'; img-src data:; style-src ${allowed(style)}; script-src ${allowed(script)}`;
  const artifacts = worstFirst(report.artifacts);
  const groups = new Groups();

  yield html`<!doctype html>
    <html lang="${words.locale}">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${words.outcome[outcomeOf(report)]}${words.colon}${artifacts[0]?.path ?? ''} - ${words.page.title}</title>
    <link rel="icon" href="data:,">`.source;
  yield `\n<style>${style}</style>\n</head>\n<body>\n${banner(report, words).source}\n<main>\n`;
  for (const [index, artifact] of artifacts.entries()) {
    yield artifactSection(digestOf(artifact, words), report, groups, index === 0).source;
  }
  yield `${explorer(report, words).source}\n</main>\n<script type="application/json" id="data">`;
  yield* pageData(report, groups);
  yield `</script>\n<script type="module">${script}</script>\n</body>\n</html>\n`;
}

function banner(report: Report, words: Wording): Markup {
  const { tool, notices } = report;
  const outcome = outcomeOf(report);
  return html`<header>
    <nav>
      <span>${tool.name} ${tool.version} · Hadoop ${tool.hadoop}</span>
      <a href="#findings">${words.page.skip}</a>
      <button type="button" id="theme" hidden>${words.page.theme}</button>
    </nav>
    <h1>${words.page.title} <span class="badge ${outcome}">${words.outcome[outcome]}</span></h1>
    <p class="totals">${totalsPhrase(report, words)}</p>
    ${caveats(report, words).map((caveat) => html`<p class="faint">${caveat}</p>`)}
    ${notices.map(({ message }) => html`<p><span class="badge note">${words.notice}</span> ${message}</p>`)}
  </header>`;
}
