// The chain of choices: table, relationship, far side, view and record. Each one refills those after it.
import { Catalog } from './metadata-reader.js';
import { byId, fillSelect, showField } from './fields.js';
import { indentXml } from './xml.js';

const DEFAULT_VIEW = { value: '', text: 'The default lookup view' };
// A view's name never starts with "<".
const OWN_VIEW = { value: '<own>', text: 'Your own FetchXML…' };
const NEW_RECORD = { value: '', text: 'A new record, not saved yet' };
const CHAIN = ['table', 'relationship', 'relationship2', 'view'];
const FIRST_SAMPLE = { table: 'poly_course', relationship: 'poly_course_category' };

/** A choice that leads nowhere, however often it is tried. */
class DeadEnd extends Error {}

export class Chooser {
  #catalog;
  #lists = {};
  /** Counts loads, so that the answers to an earlier one are dropped. */
  #turn = 0;
  #isComplete = false;
  #onChange;

  /** `onChange` is called when the environment, a table, a relationship or the record changes. */
  constructor(onChange) {
    this.#onChange = onChange;
    CHAIN.slice(0, -1).forEach((id, index) =>
      byId(id).addEventListener('change', () => this.#load(index + 1)),
    );
    byId('record').addEventListener('change', onChange);
    byId('view').addEventListener('change', () => this.#showOwnView());
  }

  use(environment) {
    this.#catalog = new Catalog(environment);
    this.#load(0);
  }

  /** What is chosen, or nothing while the choices are loading or lead nowhere. */
  get choice() {
    if (!this.#isComplete) return undefined;
    const { type, junction, value: relationship } = this.#chosen('relationship');
    const view = byId('view').value;
    return {
      environment: this.#catalog.environment,
      type,
      junctionLabel: junction && this.#catalog.labelOf(junction),
      targetLabel: this.#catalog.pluralOf(this.#target),
      attributes: {
        table: byId('table').value,
        'record-id': byId('record').value,
        relationship,
        relationship2: byId('relationship2').value,
        'relationship-type': type,
        'lookup-view': view === OWN_VIEW.value ? byId('own-view').value.trim() : view,
      },
    };
  }

  #chosen(id) {
    return this.#lists[id].find(({ value }) => value === byId(id).value);
  }

  get #target() {
    return this.#chosen('relationship').target ?? this.#chosen('relationship2').target;
  }

  #fill(id, choices, preferred) {
    fillSelect(byId(id), (this.#lists[id] = choices), preferred);
  }

  async #read(id) {
    const catalog = this.#catalog;
    if (id === 'table') return catalog.tables();
    if (id === 'view') return [DEFAULT_VIEW, ...(await catalog.views(this.#target)), OWN_VIEW];
    if (id === 'relationship') {
      const table = byId('table').value;
      const relationships = await catalog.relationships(table);
      if (relationships.length) return relationships;
      throw new DeadEnd(
        `${catalog.labelOf(table)} has no relationship that a lookup can use. Choose another table.`,
      );
    }
    const near = this.#chosen('relationship');
    const farSides = near.junction ? await catalog.farSides(near) : [];
    if (farSides.length || !near.junction) return farSides;
    throw new DeadEnd(
      `${catalog.labelOf(near.junction)} has no second lookup, so it is not a junction table.`,
    );
  }

  /** Refills the chain from this index on. */
  async #load(from) {
    const turn = ++this.#turn;
    const { isSample } = this.#catalog.environment;
    const recordId = byId('record').value;
    this.#isComplete = false;
    for (const id of [...CHAIN.slice(from), 'record']) this.#fill(id, []);
    byId('own-view').value = '';
    showField(byId('own-view'), false);
    this.#showState('', true);
    try {
      for (const id of CHAIN.slice(from)) {
        const choices = await this.#read(id);
        if (turn !== this.#turn) return;
        this.#fill(id, choices, FIRST_SAMPLE[id]);
        if (id === 'relationship2') showField(byId(id), choices.length > 0);
      }
      // Who may not read the table's rows can still try the field on a new one.
      const records = await this.#catalog.records(byId('table').value).catch(() => []);
      if (turn !== this.#turn) return;
      // Real links change only once the maker has chosen a record for this very relationship.
      this.#fill('record', [NEW_RECORD, ...records], isSample && (from > 1 ? recordId : records[0]?.value));
      this.#isComplete = true;
      this.#showState('', false);
    } catch (error) {
      if (turn !== this.#turn) return;
      byId('retry').onclick = () => this.#load(from);
      byId('retry').hidden = error instanceof DeadEnd;
      this.#showState(error.message, false);
    }
  }

  #showState(problem, busy) {
    byId('data').ariaBusy = String(busy);
    byId('problem').hidden = !problem;
    byId('problem-text').textContent = problem;
    this.#onChange();
  }

  /** The maker's own FetchXML starts as the last view chosen, until it is edited. */
  #showOwnView() {
    const box = byId('own-view');
    const view = this.#chosen('view');
    const blank = `<fetch><entity name="${this.#target}" /></fetch>`;
    const model = view.fetchXml ?? this.#lists.view.find(({ isLookup }) => isLookup)?.fetchXml ?? blank;
    if (!box.value || (view !== OWN_VIEW && box.value === box.defaultValue))
      box.value = box.defaultValue = indentXml(model);
    showField(box, view === OWN_VIEW);
  }
}
