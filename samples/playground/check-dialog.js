// "Check this environment": runs the check, and shows its results as they come.
import { EnvironmentCheck, RESTORED, toReport } from '/dist/samples/check.js';
import { create } from '../shared/dom.js';
import { copy } from './clipboard.js';
import { byId } from './fields.js';

const OUTCOMES = { passed: 'Passed', failed: 'Failed', skipped: 'Skipped' };
const PICKERS = ['check-record', 'check-target'];

const note = (text) => (text ? [create('div', { className: 'note' }, text)] : []);

function checkRow({ name, outcome, milliseconds, note: remark, message }) {
  return create(
    'tr',
    { className: outcome },
    create('th', { scope: 'row' }, name, ...note([remark, message].filter(Boolean).join(': '))),
    create('td', {}, OUTCOMES[outcome]),
    create('td', {}, `${milliseconds} ms`),
  );
}

function behaviourRow({ name, value, note: remark }) {
  const shown = value === undefined ? 'Not determined' : create('code', {}, String(value));
  return create('tr', {}, create('th', { scope: 'row' }, name, ...note(remark)), create('td', {}, shown));
}

function fillTable(id, rows) {
  byId(id).hidden = !rows.length;
  byId(id).tBodies[0].replaceChildren(...rows);
}

const failedFirst = (results) =>
  [...results].sort((a, b) => (b.outcome === 'failed') - (a.outcome === 'failed'));

function tally(results) {
  const count = (outcome) => results.filter((result) => result.outcome === outcome).length;
  return Object.keys(OUTCOMES)
    .map((outcome) => `${count(outcome)} ${outcome}`)
    .join(', ');
}

const holdPage = (event) => event.preventDefault();

export class CheckDialog {
  #environment;
  #check;
  #choice;
  #isBusy = false;

  /** `getChoice` gives the relationship that is chosen on the page, if any. */
  constructor(getChoice) {
    byId('check-environment').addEventListener('click', () => this.#open(getChoice()));
    byId('check-again').addEventListener('click', () => this.#runReads());
    byId('check-close').addEventListener('click', () => byId('check').close());
    byId('check-copy').addEventListener('click', () =>
      copy('the report', byId('check-report').textContent, byId('check-status')),
    );
    byId('check-writes-form').addEventListener('submit', (event) => {
      event.preventDefault();
      this.#runWrites();
    });
  }

  /** Starts over: the results so far were another environment's. */
  use(environment) {
    this.#environment = environment;
    this.#check = new EnvironmentCheck(environment, () => this.#showResults());
    this.#showResults();
  }

  get #settings() {
    const {
      table,
      relationship,
      relationship2,
      'relationship-type': relationshipType,
    } = this.#choice.attributes;
    return { table, relationship, relationship2: relationship2 || undefined, relationshipType };
  }

  #open(choice) {
    byId('check').showModal();
    if (this.#isBusy) return;
    this.#choice = choice;
    byId('check-where').textContent = this.#environment.isSample ? 'the simulator' : this.#environment.orgUrl;
    byId('check-relationship').textContent = choice
      ? `The check links them through ${choice.attributes.relationship}. To try another relationship, close this and choose it on the page.`
      : 'Close this, and choose a table and a relationship on the page first.';
    byId('check-consent').checked = false;
    byId('check-problem').textContent = '';
    const pickers = (choice?.ends ?? []).map(({ label, source }, index) =>
      create('poly-lookup', { id: PICKERS[index], label, source, itemLimit: 1, labelPosition: 'above' }),
    );
    byId('check-pair').replaceChildren(...pickers);
    this.#runReads();
  }

  async #run(status, work) {
    if (this.#isBusy) return;
    this.#isBusy = true;
    byId('check-status').textContent = status;
    this.#showControls();
    try {
      byId('check-status').textContent = await work(this.#check);
    } finally {
      this.#isBusy = false;
      this.#showControls();
    }
  }

  #runReads() {
    return this.#run('Checking the reads…', async (check) => {
      await check.runReads(this.#choice && this.#settings);
      return `Reads: ${tally(check.reads)}.`;
    });
  }

  #runWrites() {
    const [recordId, targetId] = PICKERS.map((id) => byId(id)?.selectedItems[0]?.id);
    const problem = byId('check-problem');
    if (!recordId || !targetId) problem.textContent = 'Choose both records.';
    else if (!byId('check-consent').checked) problem.textContent = 'Tick the box to allow the writes.';
    else
      this.#run('Trying the writes. Keep this page open…', async (check) => {
        problem.textContent = '';
        addEventListener('beforeunload', holdPage);
        try {
          await check.runWrites({ ...this.#settings, recordId, targetId });
          const isRestored = check.writes.some(
            ({ name, outcome }) => name === RESTORED && outcome === 'passed',
          );
          if (!isRestored)
            problem.textContent =
              'The two records may still be linked or connected. Look at them, and undo that by hand.';
          return `Writes: ${tally(check.writes)}.`;
        } catch (error) {
          problem.textContent = error.message;
          return 'Nothing was written.';
        } finally {
          removeEventListener('beforeunload', holdPage);
          // Consent is for one pair of records and one run.
          byId('check-consent').checked = false;
        }
      });
  }

  /** The buttons stay focusable while they cannot be used, so that the keyboard keeps its place. */
  #showControls() {
    byId('check').ariaBusy = String(this.#isBusy);
    for (const id of ['check-again', 'check-write']) byId(id).ariaDisabled = String(this.#isBusy);
    byId('check-writes-fields').hidden = !this.#choice;
  }

  #showResults() {
    const check = this.#check;
    fillTable('check-reads', failedFirst(check.reads).map(checkRow));
    fillTable('check-writes', check.writes.map(checkRow));
    fillTable('check-behaviours', check.behaviours.map(behaviourRow));
    byId('check-report').textContent = toReport(check, this.#environment.isSample);
  }
}
