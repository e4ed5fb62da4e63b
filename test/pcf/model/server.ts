import { ANCHOR, CLOSED, NAMES as PLAIN_NAMES, Server, sim } from '../../lookup/saving/model/server.js';

export { CLOSED, sim };
/** Made by quick create, once in a sequence. */
export const CREATED = 'Elm';
export const EXISTING = [...PLAIN_NAMES, ANCHOR];
export const NAMES = [...EXISTING, CREATED];
export const [TEXT, JSON_COLUMN] = ['kit_text', 'kit_json'];

/** Each combination of output columns: the control's settings, and the format that each column then has. */
export const OUTPUTS = {
  none: { outputSelected: '0', bind: { boundField: TEXT }, formats: {} },
  text: { outputSelected: '1', bind: { boundField: TEXT }, formats: { [TEXT]: 'text' } },
  json: {
    outputSelected: '0',
    bind: { boundField: TEXT, outputField: JSON_COLUMN },
    formats: { [JSON_COLUMN]: 'json' },
  },
  both: {
    outputSelected: '1',
    bind: { boundField: TEXT, outputField: JSON_COLUMN },
    formats: { [TEXT]: 'text', [JSON_COLUMN]: 'json' },
  },
  'json in the bound column': {
    outputSelected: '1',
    bind: { boundField: JSON_COLUMN, outputField: JSON_COLUMN },
    formats: { [JSON_COLUMN]: 'json' },
  },
};

/** The simulator's data, for a form with these output columns. */
export class FormServer extends Server {
  constructor(
    kindName,
    behaviours,
    public formats,
  ) {
    super(kindName, behaviours);
  }

  /** `fillsColumns` is false for a subgrid, a flow or an import. */
  set(record, name, link, fillsColumns = true) {
    if (this.has(record, name) !== link) this.kind[link ? 'link' : 'unlink'](sim, record, this.ids[name]);
    if (!fillsColumns) return;
    const names = [...new Set(this.links(record))];
    const contents = { text: names.join(', '), json: this.storedValue(record) };
    for (const [column, format] of Object.entries(this.formats))
      sim.update('kit_park', record, { [column]: names.length ? contents[format] : null });
  }

  row = (record) => sim.row('kit_park', record);

  createTarget(name) {
    this.ids[name] = sim.insert(this.kind.target, { kit_name: name });
    return this.ids[name];
  }

  /** What no control may change. */
  untouchable() {
    const { table } = this.kind;
    const columns = ['kit_name', TEXT, JSON_COLUMN].filter((column) => !this.formats[column]);
    return JSON.stringify([
      sim.rows('kit_park').map((row) => columns.map((column) => row[column])),
      sim.rows('kit_tree'),
      table && sim.rows(table, { statecode: 1 }),
    ]);
  }
}
