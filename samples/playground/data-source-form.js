// The cascading selects: table, relationship, second relationship, view and record. Each refills those after it.
import { MetadataReader } from './metadata-reader.js';
import { byId, fillSelect, showField } from './fields.js';
import { indentXml } from './xml.js';

const DEFAULT_VIEW = { value: '', text: 'The default lookup view' };
// A view's name never starts with "<".
const CUSTOM_VIEW = { value: '<own>', text: 'Your own FetchXML…' };
const NEW_RECORD = { value: '', text: 'A new record, not saved yet' };
const SELECT_IDS = ['table', 'relationship', 'relationship2', 'view'];
const FIRST_SAMPLE = { table: 'poly_course', relationship: 'poly_course_category' };

/** The chosen table or relationship cannot be used, so retrying would not help. */
class UnusableChoiceError extends Error {}

export class DataSourceForm {
  #metadata;
  #lists = {};
  /** Counts loads, so that the responses to an earlier one are ignored. */
  #loadId = 0;
  #isComplete = false;
  #onChange;

  /** `onChange` is called when the environment, a table, a relationship or the record changes. */
  constructor(onChange) {
    this.#onChange = onChange;
    SELECT_IDS.slice(0, -1).forEach((id, index) =>
      byId(id).addEventListener('change', () => this.#load(index + 1)),
    );
    byId('record').addEventListener('change', onChange);
    byId('view').addEventListener('change', () => this.#showCustomView());
  }

  use(environment) {
    this.#metadata = new MetadataReader(environment);
    this.#load(0);
  }

  /** What is chosen, or nothing while the choices are loading or have failed. */
  get choice() {
    if (!this.#isComplete) return undefined;
    const { type, junction, value: relationship } = this.#chosen('relationship');
    const view = byId('view').value;
    return {
      environment: this.#metadata.environment,
      type,
      junctionLabel: junction && this.#metadata.labelOf(junction),
      targetLabel: this.#metadata.pluralOf(this.#target),
      ends: [this.#end(byId('table').value, 'Record'), this.#end(this.#target, 'Record to link it to')],
      attributes: {
        table: byId('table').value,
        'record-id': byId('record').value,
        relationship,
        relationship2: byId('relationship2').value,
        'relationship-type': type,
        'lookup-view': view === CUSTOM_VIEW.value ? byId('own-view').value.trim() : view,
      },
    };
  }

  /** A label and a `source`, for a field that picks one of the table's records. */
  #end(table, role) {
    const metadata = this.#metadata;
    const source = async ({ search }) =>
      (await metadata.records(table, search)).map(({ value, text }) => ({ id: value, name: text }));
    return { label: `${role} (${metadata.labelOf(table)})`, source };
  }

  #chosen(id) {
    return this.#lists[id].find(({ value }) => value === byId(id).value);
  }

  get #target() {
    return this.#chosen('relationship').target ?? this.#chosen('relationship2').target;
  }

  #fill(id, choices, preferred) {
    this.#lists[id] = choices;
    fillSelect(byId(id), choices, preferred);
  }

  async #read(id) {
    const metadata = this.#metadata;
    if (id === 'table') return metadata.tables();
    if (id === 'view') return [DEFAULT_VIEW, ...(await metadata.views(this.#target)), CUSTOM_VIEW];
    if (id === 'relationship') {
      const table = byId('table').value;
      const relationships = await metadata.relationships(table);
      if (relationships.length) return relationships;
      throw new UnusableChoiceError(
        `${metadata.labelOf(table)} has no relationship that a lookup can use. Choose another table.`,
      );
    }
    const first = this.#chosen('relationship');
    const secondRelationships = first.junction ? await metadata.secondRelationships(first) : [];
    if (secondRelationships.length || !first.junction) return secondRelationships;
    throw new UnusableChoiceError(
      `${metadata.labelOf(first.junction)} has no second lookup, so it is not a junction table.`,
    );
  }

  /** A tenant has no sample tables, and its first table by name is seldom of use. */
  #preferred(id, choices) {
    const fallback = id === 'table' ? 'account' : undefined;
    return choices.some(({ value }) => value === FIRST_SAMPLE[id]) ? FIRST_SAMPLE[id] : fallback;
  }

  /** Refills the selects from this index on. */
  async #load(from) {
    this.#loadId++;
    const loadId = this.#loadId;
    const { isSample } = this.#metadata.environment;
    const recordId = byId('record').value;
    this.#isComplete = false;
    for (const id of [...SELECT_IDS.slice(from), 'record']) this.#fill(id, []);
    byId('own-view').value = '';
    showField(byId('own-view'), false);
    this.#showState('', true);
    try {
      for (const id of SELECT_IDS.slice(from)) {
        const choices = await this.#read(id);
        const ownTable = id === 'table' ? await this.#metadata.bestOwnTable() : undefined;
        if (loadId !== this.#loadId) return;
        this.#fill(id, choices, ownTable ?? this.#preferred(id, choices));
        if (id === 'relationship2') showField(byId(id), choices.length > 0);
      }
      // A user who may not read the table's rows can still try the field on a new one.
      const records = await this.#metadata.records(byId('table').value).catch(() => []);
      if (loadId !== this.#loadId) return;
      // Real links change only once the maker has chosen a record for this relationship.
      const sampleRecordId = from > 1 ? recordId : records[0]?.value;
      this.#fill('record', [NEW_RECORD, ...records], isSample ? sampleRecordId : undefined);
      this.#isComplete = true;
      this.#showState('', false);
    } catch (error) {
      if (loadId !== this.#loadId) return;
      byId('retry').onclick = () => this.#load(from);
      byId('retry').hidden = error instanceof UnusableChoiceError;
      this.#showState(error.message, false);
    }
  }

  #showState(errorMessage, busy) {
    byId('data').ariaBusy = String(busy);
    byId('problem').hidden = !errorMessage;
    byId('problem-text').textContent = errorMessage;
    this.#onChange();
  }

  /** The maker's own FetchXML starts as the last view chosen, until it is edited. */
  #showCustomView() {
    const editor = byId('own-view');
    const view = this.#chosen('view');
    const blank = `<fetch><entity name="${this.#target}" /></fetch>`;
    const template = view.fetchXml ?? this.#lists.view.find(({ isLookup }) => isLookup)?.fetchXml ?? blank;
    if (!editor.value || (view !== CUSTOM_VIEW && editor.value === editor.defaultValue)) {
      editor.defaultValue = indentXml(template);
      editor.value = editor.defaultValue;
    }
    showField(editor, view === CUSTOM_VIEW);
  }
}
