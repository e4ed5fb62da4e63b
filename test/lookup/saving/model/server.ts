import { createSimulator } from '../../../../src/simulator/index.js';

/** The records that are picked and removed. */
export const NAMES = ['Ash', 'Birch', 'Cedar', 'Douglas'];
/** Linked to every saved record, and never touched. The user cannot read the second. */
export const [ANCHOR, CLOSED] = ['Yew', 'Zelkova'];

const manyToMany = (relationship, target) => ({
  target,
  attributes: { relationship },
  linked: (sim, id) => sim.linked(relationship, id, 1),
  link: (sim, id, other) => sim.link(relationship, id, other),
  unlink: (sim, id, other) => sim.unlink(relationship, id, other),
});

const rows = (table, near, far, attributes) => ({
  target: 'kit_tree',
  table,
  attributes,
  linked: (sim, id) => sim.rows(table, { [near]: id, statecode: 0 }).map((row) => row[far]),
  link: (sim, id, other, more) => sim.insert(table, { [near]: id, [far]: other, ...more }),
  unlink(sim, id, other) {
    for (const row of sim.rows(table, { [near]: id, [far]: other, statecode: 0 })) {
      sim.remove(table, row[`${table}id`]);
      if (row.relatedconnectionid) sim.remove(table, row.relatedconnectionid);
    }
  },
});

export const KINDS = {
  'many-to-many': manyToMany('kit_park_tree', 'kit_tree'),
  'self many-to-many': manyToMany('kit_park_park', 'kit_park'),
  custom: rows('kit_planting', 'kit_parkid', 'kit_treeid', {
    relationship: 'kit_park_plantings',
    relationship2: 'kit_tree_plantings',
  }),
  connection: rows('connection', 'record1id', 'record2id', {
    relationship: 'kit_park_connections1',
    relationship2: 'kit_tree_connections2',
  }),
};

export const sim = createSimulator({ sample: false });

/** The simulator's data, as other users and the oracle see it. Targets go by name. */
export class Server {
  ids = {};
  /** The saved records' ids. */
  records = [];

  constructor(kindName, behaviours) {
    this.kind = KINDS[kindName];
    sim.reset();
    sim.behaviours = behaviours;
    sim.defineTable({
      name: 'kit_park',
      connections: true,
      columns: { kit_text: 'string', kit_json: 'memo' },
    });
    sim.defineTable({ name: 'kit_tree', connections: true });
    sim.defineTable({ name: 'kit_planting' });
    for (const end of ['park', 'tree']) {
      const target = `kit_${end}`;
      sim.defineLookup({ name: `${target}_plantings`, table: 'kit_planting', column: `${target}id`, target });
      sim.defineManyToMany({ name: `kit_park_${end}`, table1: 'kit_park', table2: target });
    }
    for (const name of [...NAMES, ANCHOR, CLOSED])
      this.ids[name] = sim.insert(this.kind.target, { kit_name: name });
    sim.denyRow(this.kind.target, this.ids[CLOSED]);
  }

  nameOf = (id) => Object.keys(this.ids).find((name) => this.ids[name] === id);

  create(names = []) {
    const record = sim.insert('kit_park', { kit_name: 'Park' });
    this.records.push(record);
    for (const name of names) this.set(record, name, true);
    return record;
  }

  /** Rows that a field must cope with: a duplicate to show as one, and an inactive one to leave alone. */
  clutter(record) {
    const { kind, ids } = this;
    if (!kind.table) return;
    if (kind.table !== 'connection' && this.has(record, NAMES[0])) kind.link(sim, record, ids[NAMES[0]]);
    kind.link(sim, record, ids[NAMES[1]], { statecode: 1, statuscode: 2 });
  }

  /** A name for each link, so a doubled one comes twice. */
  links(record) {
    return this.kind.linked(sim, record).map(this.nameOf);
  }

  has(record, name) {
    return this.links(record).includes(name);
  }

  /** As another user's field would, with the text column. */
  set(record, name, link) {
    if (this.has(record, name) !== link) this.kind[link ? 'link' : 'unlink'](sim, record, this.ids[name]);
    sim.update('kit_park', record, { kit_text: [...new Set(this.links(record))].join(', ') });
  }

  text(record) {
    return sim.row('kit_park', record).kit_text ?? '';
  }

  storedValue(record) {
    const etn = this.kind.target;
    return JSON.stringify(
      [...new Set(this.links(record))].map((name) => ({ id: this.ids[name], name, etn })),
    );
  }

  /** What no field may change. */
  untouchable(textColumn) {
    const { table } = this.kind;
    return JSON.stringify([
      sim.rows('kit_park').map((row) => [row.kit_name, textColumn || row.kit_text]),
      sim.rows('kit_tree'),
      table && sim.rows(table, { statecode: 1 }),
    ]);
  }
}
