/** @typedef {import('../data.js').PageFinding} Finding */

const PAGE_SIZE = 100;
const LINKS = 'a[href="#findings"]';

/** @type {import('../data.js').PageData} */
const data = JSON.parse(byId('data').textContent);
const { words } = data;
const values = data.values.map((value) => (typeof value === 'string' ? value : value.map((at) => data.values[at])));
const findings = decodeFindings();
const form = /** @type {HTMLFormElement} */ (byId('filters'));

/**
 * The fields in which each filter looks for its value.
 * @type {Record<string, readonly ('status' | 'jobs' | 'jobsByName' | 'cause' | 'rule' | 'library' | 'input')[]>}
 */
const FACETS = {
  status: ['status'],
  job: ['jobs', 'jobsByName'],
  cause: ['cause'],
  rule: ['rule'],
  library: ['library'],
  input: ['input'],
};

/**
 * @param {string | readonly string[]} field
 * @param {string} value
 */
const holds = (field, value) => (typeof field === 'string' ? field === value : field.includes(value));

/** @param {Finding} finding */
const needsAttention = ({ standing }) => standing === 'blocking' || standing === 'attention';

/** @type {Record<string, (finding: Finding) => boolean>} */
const VIEWS = {
  attention: needsAttention,
  blocking: (finding) => finding.standing === 'blocking',
  risks: (finding) => needsAttention(finding) && finding.severity === 'risk',
  unreached: (finding) => needsAttention(finding) && finding.jobs.length + finding.jobsByName.length === 0,
  suppressed: (finding) => finding.standing === 'suppressed',
  outOfScope: (finding) => finding.standing === 'outOfScope',
  inScope: (finding) => finding.standing !== 'outOfScope',
};

/** @type {Map<Finding, string>} */
const searchTexts = new Map();
let matches = findings;

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} name */
function control(name) {
  return /** @type {HTMLInputElement | HTMLSelectElement} */ (form.elements.namedItem(name));
}

/** A finding looks its fields up in its row when asked, because copying them out takes a second for 150,000. */
function decodeFindings() {
  const fields = {};
  for (const [column, name] of data.columns.entries()) {
    Object.defineProperty(fields, name, {
      /** @this {{ row: readonly number[] }} */
      get() {
        return values[this.row[column] ?? 0];
      },
    });
  }
  return data.rows.map((row) => /** @type {Finding} */ (Object.assign(Object.create(fields), { row })));
}

/**
 * Strings become text nodes, so nothing from a jar is ever parsed as HTML.
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} template
 * @param {Record<string, number>} numbers
 */
function fill(template, numbers) {
  return template.replace(/\{(\w+)\}/g, (_, name) => numbers[name]?.toLocaleString('en') ?? '');
}

/** @param {Finding} finding */
function searchText(finding) {
  let text = searchTexts.get(finding);
  if (text === undefined) {
    const { label, api, place, member, rule, library, source } = finding;
    text = [label, api, place, member, rule, library, source].join('\n').toLowerCase();
    searchTexts.set(finding, text);
  }
  return text;
}

/** @param {Finding} finding */
function particulars(finding) {
  const { column, page } = words;
  /** @type {[string, string, string][]} */
  const fields = [
    [column.effect, '', finding.message],
    [words.remedy, '', finding.remedy],
    [words.section.suppressed, '', finding.suppression],
    [page.source, 'lines', finding.source],
    ['API', 'lines', finding.api],
    [page.within, 'lines', finding.member],
    [column.rule, 'lines', finding.rule],
    [column.basis, '', finding.basis],
    [column.library, '', finding.library],
    [column.input, '', finding.input],
    [page.runsIn, '', finding.role],
    [words.section.jobs, 'lines', finding.jobs.join('\n')],
    [words.section.jobsByName, 'lines', finding.jobsByName.join('\n')],
    [words.callPath, 'lines', finding.callPath.join('\n')],
  ];
  const pairs = fields.flatMap(([name, style, text]) =>
    text ? [element('dt', '', name), element('dd', style, text)] : [],
  );
  return element('dl', '', ...pairs);
}

/** @param {Finding} finding */
function row(finding) {
  const { severity, status, standing } = finding;
  const aside = standing === 'suppressed' || standing === 'outOfScope' ? words.section[standing] : '';
  const summary = element(
    'summary',
    '',
    element(
      'span',
      `badge ${aside ? 'aside' : severity}`,
      aside || (severity === 'risk' ? words.page.risk : words.severity[severity]),
    ),
    element('code', 'label', finding.label),
    element('span', `tint ${status}`, words.status[status]),
    element('code', 'place faint', finding.place),
  );
  const details = element('details', 'finding', summary);
  summary.addEventListener('click', () => details.append(particulars(finding)), { once: true });
  return details;
}

function showMore() {
  const list = byId('list');
  list.append(...matches.slice(list.childElementCount, list.childElementCount + PAGE_SIZE).map(row));
  const left = matches.length - list.childElementCount;
  byId('more').textContent = fill(words.page.showMore, { left });
  byId('more').hidden = left === 0;
}

function applyFilters() {
  const inView = VIEWS[control('view').value] ?? (() => true);
  const chosen = Object.entries(FACETS)
    .map(([name, facet]) => ({ facet, value: control(name).value }))
    .filter(({ value }) => value !== '');
  const terms = control('search').value.toLowerCase().split(/\s+/).filter(Boolean);
  matches = findings.filter(
    (finding) =>
      inView(finding) &&
      chosen.every(({ facet, value }) => facet.some((field) => holds(finding[field], value))) &&
      terms.every((term) => searchText(finding).includes(term)),
  );
  const count = fill(words.page.showing, { shown: matches.length, total: findings.length });
  byId('count').textContent = count;
  byId('list').replaceChildren();
  byId('no-match').hidden = matches.length > 0;
  showMore();
}

/** @param {Record<string, string | undefined>} filters */
function setFilters(filters) {
  form.reset();
  for (const [name, value] of Object.entries(filters)) control(name).value = value ?? '';
  applyFilters();
}

/**
 * A closed list shows only the start of its choice.
 * @param {string} main
 */
function simpleNameFirst(main) {
  return main.replace(/^(.*)\.(.*)$/, '$2 ($1)');
}

function addOptions() {
  const { compare } = new Intl.Collator('en', { numeric: true });
  for (const [name, facet] of Object.entries(FACETS)) {
    if (name === 'status') continue;
    // Findings share their lists of jobs, so each list is walked once.
    const known = new Set(facet.flatMap((field) => [...new Set(findings.map((finding) => finding[field]))].flat()));
    for (const link of document.querySelectorAll(`${LINKS}[data-${name}]`))
      known.add(link.getAttribute(`data-${name}`) ?? '');
    known.delete('');
    const options = [...known].map((value) => new Option(name === 'job' ? simpleNameFirst(value) : value, value));
    for (const option of options.sort((left, right) => compare(left.text, right.text))) control(name).append(option);
    control(name).parentElement?.toggleAttribute('hidden', known.size < 2);
  }
}

/** Each link in the summary names the filters that show its findings. */
function followLinks() {
  document.addEventListener('click', ({ target }) => {
    const link = target instanceof Element && target.closest(LINKS);
    if (link instanceof HTMLElement && Object.keys(link.dataset).length > 0) setFilters({ ...link.dataset });
  });
}

function offerTheme() {
  const button = byId('theme');
  let isDark = matchMedia('(prefers-color-scheme: dark)').matches;
  button.hidden = false;
  button.ariaPressed = String(isDark);
  button.addEventListener('click', () => {
    isDark = !isDark;
    button.ariaPressed = String(isDark);
    document.documentElement.style.colorScheme = isDark ? 'dark' : 'light';
  });
}

addOptions();
followLinks();
offerTheme();
form.addEventListener('input', applyFilters);
form.addEventListener('submit', (event) => event.preventDefault());
byId('clear').addEventListener('click', () => setFilters({}));
byId('more').addEventListener('click', showMore);
byId('needs-script').remove();
form.hidden = false;
setFilters(findings.some(needsAttention) ? {} : { view: '' });
