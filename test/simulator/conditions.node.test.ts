import { expect } from '../support/node.js';
import fc from 'fast-check';
import { likeMatcher } from '../../src/simulator/query/like.js';
import { query, useClient, where } from './client.js';

describe('conditions in the simulator', () => {
  // A Wednesday.
  const { sim, fetchXml, fetchRows } = useClient({ sample: false, now: new Date('2025-03-12T10:00:00Z') });
  beforeEach(() => {
    sim.defineTable({
      name: 'kit_item',
      columns: {
        kit_at: 'datetime',
        kit_day: 'date',
        kit_low: 'integer',
        kit_high: 'integer',
        kit_tags: { type: 'choices', options: { 1: 'a', 2: 'b', 3: 'c' } },
      },
    });
  });
  const add = (kit_name, values = {}) => sim.insert('kit_item', { kit_name, ...values });
  const matching = async (filter) =>
    (await fetchRows('kit_items', query('kit_item', filter))).map((row) => row.kit_name).join(' ');
  const among = (attribute, operator, ...values) =>
    `<filter><condition attribute="${attribute}" operator="${operator}">${values.map((value) => `<value>${value}</value>`).join('')}</condition></filter>`;

  it('matches LIKE patterns as a regular expression does', () => {
    const pieces = {
      a: 'a',
      b: 'b',
      '%': '.*',
      _: '.',
      '[%]': '%',
      '[[]': '\\[',
      '[a-b]': '[ab]',
      '[^a]': '[^a]',
      '*': '\\*',
    };
    const text = fc.string({ unit: fc.constantFrom(...'ab%[*'), maxLength: 5 });
    const property = fc.property(
      fc.array(fc.constantFrom(...Object.keys(pieces)), { maxLength: 5 }),
      text,
      (pattern, subject) => {
        const expected = new RegExp(`^${pattern.map((piece) => pieces[piece]).join('')}$`).test(subject);
        expect(likeMatcher(pattern.join(''))(subject)).to.equal(expected);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  it('ignores case, and keeps wildcards live in every text operator', async () => {
    for (const name of ['Clay', 'clam', 'Glaze']) add(name);
    expect(await matching(where('kit_name', 'begins-with', 'C_A'))).to.equal('Clay clam');
    expect(await matching(where('kit_name', 'ends-with', '[x-z]'))).to.equal('Clay');
    expect(await matching(where('kit_name', 'not-end-with', 'M'))).to.equal('Clay Glaze');
    expect(await matching(where('kit_name', 'eq', 'cla_'))).to.equal('');
  });

  it('compares with lists, ranges and other columns', async () => {
    add('a', { kit_low: 1, kit_high: 5, kit_tags: [1, 2] });
    add('b', { kit_low: 10, kit_high: 9, kit_tags: [3] });
    add('c');
    expect(await matching(among('kit_low', 'between', 2, 10))).to.equal('b');
    expect(await matching(among('kit_low', 'not-in', 10, 11))).to.equal('a');
    expect(await matching(among('kit_tags', 'contain-values', 2))).to.equal('a');
    expect(await matching(among('kit_tags', 'not-contain-values', 2))).to.equal('b');
    expect(
      await matching('<filter><condition attribute="kit_low" operator="gt" valueof="kit_high"/></filter>'),
    ).to.equal('b');
  });

  it('reckons dates from its clock', async () => {
    const times = {
      january: '01-20T12',
      lastWeek: '03-03T12',
      yesterday: '03-11T23',
      early: '03-12T08',
      late: '03-12T20',
      april: '04-02T00',
    };
    for (const [name, time] of Object.entries(times)) add(name, { kit_at: `2025-${time}:00:00Z` });
    for (const [operator, value, expected] of [
      ['today', undefined, 'early late'],
      ['yesterday', undefined, 'yesterday'],
      ['last-week', undefined, 'lastWeek'],
      ['last-seven-days', undefined, 'yesterday early'],
      ['next-month', undefined, 'april'],
      ['last-x-hours', 3, 'early'],
      ['next-x-days', 21, 'late april'],
      ['olderthan-x-months', 1, 'january'],
      ['on-or-before', '2025-03-11', 'january lastWeek yesterday'],
      ['ge', '2025-03-12T21:00:00+01:00', 'late april'],
    ])
      expect(await matching(where('kit_at', operator, value)), String(operator)).to.equal(expected);
    expect(
      (await fetchXml('kit_items', query('kit_item', where('kit_day', 'last-x-hours', 1)))).status,
    ).to.equal(400);
  });

  it('knows the caller, with their teams and reports', async () => {
    const team = sim.insert('team');
    sim.link('teammembership_association', team, sim.userId);
    add('mine');
    add('team', { ownerid: team });
    add('report', { ownerid: sim.insert('systemuser', { parentsystemuserid: sim.userId }) });
    for (const [operator, expected] of Object.entries({
      'eq-userid': 'mine',
      'ne-userid': 'team report',
      'eq-userteams': 'team',
      'eq-useroruserteams': 'mine team',
      'eq-useroruserhierarchy': 'mine report',
    }))
      expect(await matching(where('ownerid', operator)), operator).to.equal(expected);
  });

  describe('on a hierarchy', () => {
    const relate = (hierarchical) =>
      sim.defineLookup({
        name: 'kit_children',
        table: 'kit_item',
        column: 'kit_parentid',
        target: 'kit_item',
        hierarchical,
      });

    it('follows every level, and survives a loop', async () => {
      relate(true);
      const top = add('top');
      const middle = add('middle', { kit_parentid: top });
      const leaf = add('leaf', { kit_parentid: middle });
      const expected = {
        above: 'top',
        'eq-or-above': 'top middle',
        under: 'leaf',
        'eq-or-under': 'middle leaf',
        'not-under': 'top middle',
      };
      for (const [operator, names] of Object.entries(expected))
        expect(await matching(where('kit_itemid', operator, middle)), operator).to.equal(names);
      sim.update('kit_item', top, { kit_parentid: leaf });
      expect(await matching(where('kit_itemid', 'above', middle))).to.equal('top leaf');
    });

    it('stops after 100 levels', async () => {
      relate(true);
      let id = null;
      for (let level = 0; level < 120; level++) id = add('x', { kit_parentid: id });
      expect((await matching(where('kit_itemid', 'above', id))).split(' ')).to.have.length(100);
    });

    it('needs a relationship that is flagged hierarchical', async () => {
      relate(false);
      expect(
        (await fetchXml('kit_items', query('kit_item', where('kit_itemid', 'under', add('top'))))).code,
      ).to.equal('0x80047020');
    });
  });
});
