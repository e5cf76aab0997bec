// Sorts and filters the table of jobs. Its rows are in the page, so that it reads without this script too.

const card = /** @type {HTMLElement} */ (document.getElementById('jobs'));
const form = /** @type {HTMLFormElement} */ (card.querySelector('form'));
const body = /** @type {HTMLTableSectionElement} */ (card.querySelector('tbody'));
const count = /** @type {HTMLElement} */ (document.getElementById('job-count'));
const heads = [...card.querySelectorAll('th')];
const { compare } = new Intl.Collator('en', { numeric: true });

/** Laying out thousands of rows takes seconds, so they are drawn as the reader scrolls. */
const PAGE_SIZE = 200;

let jobs = [...body.rows].map((row) => {
  const { job = '', input = '' } = row.querySelector('a')?.dataset ?? {};
  const { outcome = '', effort = '', action = '' } = row.dataset;
  /** @type {Record<string, readonly string[]>} */
  const facets = { outcome: [outcome], effort: [effort], action: action.split(' '), input: [input] };
  return { row, facets, text: `${job}\n${input}`.toLowerCase() };
});
let matches = jobs;

function showMore() {
  const shown = body.rows.length;
  body.append(...matches.slice(shown, shown + PAGE_SIZE).map(({ row }) => row));
}

function applyFilters() {
  const { search, ...choices } = Object.fromEntries(new FormData(form));
  const terms = String(search).toLowerCase().split(/\s+/);
  const chosen = Object.entries(choices).filter(([, value]) => value !== '');
  matches = jobs.filter(
    ({ facets, text }) =>
      chosen.every(([name, value]) => facets[name]?.includes(String(value))) &&
      terms.every((term) => text.includes(term)),
  );
  count.textContent = (count.dataset.template ?? '')
    .replace('{shown}', matches.length.toLocaleString('en'))
    .replace('{total}', jobs.length.toLocaleString('en'));
  body.replaceChildren();
  showMore();
}

/** @param {Record<string, string | undefined>} filters */
function setFilters(filters) {
  for (const control of form.querySelectorAll('input, select')) {
    /** @type {HTMLInputElement} */ (control).value = filters[control.getAttribute('name') ?? ''] ?? '';
  }
  applyFilters();
}

/** @param {HTMLTableCellElement} head */
function sortBy(head) {
  const wasAscending = head.ariaSort === 'ascending';
  // Of a count, the greatest is what one looks for.
  const isAscending = head.ariaSort === null ? !head.classList.contains('count') : !wasAscending;
  for (const other of heads) other.ariaSort = null;
  head.ariaSort = isAscending ? 'ascending' : 'descending';
  jobs = jobs
    .map((job) => {
      const cell = job.row.cells[head.cellIndex];
      return { job, key: cell?.dataset.rank ?? cell?.textContent ?? '' };
    })
    .sort((left, right) => (isAscending ? 1 : -1) * compare(left.key, right.key))
    .map(({ job }) => job);
  applyFilters();
}

for (const head of heads) head.addEventListener('click', () => sortBy(head));
form.addEventListener('input', applyFilters);
form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('reset', () => setFilters({}));
document.addEventListener('click', ({ target }) => {
  const link = target instanceof Element && target.closest('a[href="#jobs"]');
  if (link instanceof HTMLElement) setFilters({ ...link.dataset });
});
card.querySelector('.rows')?.addEventListener('scroll', ({ target }) => {
  const { scrollTop, clientHeight, scrollHeight } = /** @type {HTMLElement} */ (target);
  if (scrollTop + 2 * clientHeight >= scrollHeight) showMore();
});
// Paper does not scroll.
addEventListener('beforeprint', () => body.replaceChildren(...matches.map(({ row }) => row)));
form.hidden = false;
applyFilters();
