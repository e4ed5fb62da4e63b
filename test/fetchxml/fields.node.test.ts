import { expect } from '@esm-bundle/chai';
import { AWKWARD, fetchOf, filtered, useItems, where } from './items.js';

const ALL = 'desk shelf old awkward tree';
const listed = (column, operator, inside) =>
  filtered(`<condition attribute="${column}" operator="${operator}">${inside}</condition>`);

describe("a form's fields in a view", () => {
  const { ids, load, offered } = useItems();
  const given = (view, fields) => offered(view, { fields });
  const wood = () => ({ id: `{${ids.wood.toUpperCase()}}`, name: 'Wood' });
  const plants = () => ({ id: ids.plants, name: 'Plants' });

  it('are named, without the search text', async () => {
    const view = filtered(where('kit_code', 'eq', '{{a.id}}<<b>>{{PolyLookupSearch}}'));
    expect((await load(view)).fieldNames).to.deep.equal(['a', 'b']);
  });

  for (const value of ['{{ kit_g.id }}', '{{kit_g}}', '&lt;&lt;kit[_]g.id&gt;&gt;', '{<<kit_g.id>>}'])
    it(`filter by a lookup as ${value}, and ask for it when empty`, async () => {
      const view = filtered(where('kit_groupid', 'eq', value));
      expect(await given(view, { kit_g: [wood()] })).to.equal('desk shelf');
      expect(await given(view, { kit_g: plants() })).to.equal('tree');
      for (const kit_g of [null, undefined, [], ' '])
        expect(await given(view, { kit_g })).to.deep.equal({ emptyField: 'kit_g' });
    });

  it('are asked for when a block leaves the value empty', async () => {
    const view = filtered(where('kit_groupid', 'eq', '{{#with g}}{{id}}{{/with}}'));
    expect(await given(view, { g: plants() })).to.equal('tree');
    expect(await given(view, { g: null })).to.deep.equal({ emptyField: 'g' });
  });

  it("give a lookup's name to a text condition", async () => {
    expect(await given(filtered(where('kit_groupidname', 'eq', '{{g}}')), { g: [wood()] })).to.equal(
      'desk shelf',
    );
  });

  it('may be empty in a text condition', async () => {
    expect(await given(filtered(where('kit_code', 'like', '%{{a}}%')), {})).to.equal(ALL);
    expect(await given(filtered(where('kit_code', 'eq', '{{a}}')), {})).to.equal('');
  });

  const types = [
    ['kit_count', 'eq', 20, 'shelf', ['abc', 1.5, 2 ** 31, '2 0']],
    ['statecode', 'eq', 0, 'desk shelf awkward tree', ['Active']],
    ['kit_price', 'ge', '19.50', 'shelf', ['19,5', NaN, 1e30]],
    ['kit_sold', 'eq', true, 'shelf', ['maybe']],
    [
      'kit_due',
      'gt',
      new Date('2026-03-04T11:00Z'),
      'desk',
      ['soon', '2026-02-30', '0001-01-01', '2026-01-01T25:00'],
    ],
    ['kit_due', 'on', '2026-03-04', 'desk', ['4/3/2026']],
    ['kit_due', 'olderthan-x-days', 100_000, '', ['2026-03-04']],
    ['kit_itemid', 'eq', '00000000-0000-0000-0000-000000000001', '', ['Pine']],
  ];
  for (const [column, operator, good, result, bad] of types)
    it(`fit ${column} ${operator}, or match nothing`, async () => {
      const view = filtered(where(column, operator, '{{a}}'));
      expect(await given(view, { a: good })).to.equal(result);
      for (const a of bad) expect(await given(view, { a }), String(a)).to.equal('');
      expect(await given(view, { a: null })).to.deep.equal({ emptyField: 'a' });
    });

  it('fill both ends of a range', async () => {
    const view = listed('kit_count', 'between', '<value>{{a}}</value><value>{{b}}</value>');
    expect(await given(view, { a: 15, b: 30 })).to.equal('shelf tree');
    expect(await given(view, { a: 15, b: 'x' })).to.equal('');
    expect(await given(view, { a: 15 })).to.deep.equal({ emptyField: 'b' });
  });

  for (const values of ['{{#each groups}}<value>{{id}}</value>{{/each}}', '<value> {{groups}} </value>'])
    it(`filter by another lookup's selection as ${values}`, async () => {
      const [among, outside] = ['in', 'not-in'].map((operator) => listed('kit_groupid', operator, values));
      expect(await given(among, { groups: [wood(), plants()] })).to.equal('desk shelf tree');
      expect(await given(among, { groups: [{ id: 'no id' }, plants()] })).to.equal('tree');
      expect(await given(outside, { groups: [wood()] })).to.equal('tree');
      for (const groups of [[], null]) {
        expect(await given(among, { groups })).to.deep.equal({ emptyField: 'groups' });
        expect(await given(outside, { groups })).to.equal(ALL);
      }
    });

  it('ask for the field of the condition that has no values, not for an optional one', async () => {
    const values =
      '<condition attribute="kit_count" operator="in">{{#each b}}<value>{{this}}</value>{{/each}}</condition>';
    const view = filtered(`{{#if a}}${where('kit_count', 'eq', '{{a}}')}{{/if}}`, values);
    expect(await given(view, {})).to.deep.equal({ emptyField: 'b' });
  });

  it('filter by choices, as a list or as text', async () => {
    const view = listed('kit_uses', 'contain-values', '<value>{{uses}}</value>');
    for (const uses of [[2, 3], '2,3']) expect(await given(view, { uses })).to.equal('desk tree');
  });

  it('switch a condition on and off', async () => {
    const view = filtered(`{{#if (includes audience 100)}}${where('kit_code', 'eq', 'A1')}{{/if}}`);
    expect(await given(view, { audience: [1, 100] })).to.equal('shelf');
    expect(await given(view, { audience: [1] })).to.equal(ALL);
  });

  it('choose between whole queries, and the tables they link', async () => {
    const joined = fetchOf(
      `<link-entity name="kit_group" from="kit_groupid" to="kit_groupid"><filter>${where('kit_name', 'eq', '{{name}}')}</filter></link-entity>`,
    );
    const view = `{{#unless name}}${filtered(where('kit_code', 'eq', 'A1'))}{{/unless}}{{#if name}}${joined}{{/if}}`;
    expect(await given(view, {})).to.equal('shelf');
    expect(await given(view, { name: 'Plants' })).to.equal('tree');
  });

  it('can set an order', async () => {
    const view = fetchOf('<order attribute="{{by}}" descending="{{down}}"/>');
    expect(await given(view, { by: 'kit_count', down: true })).to.equal('old awkward tree shelf desk');
  });

  it('never become markup', async () => {
    const view = listed('kit_name', 'in', '<value>{{{a}}}</value>');
    expect(await given(view, { a: AWKWARD })).to.equal('awkward');
    expect(await given(view, { a: 'x</value><value>Pine Desk' })).to.equal('');
    expect(await given(filtered(where('kit_name', 'eq', '{{a}}')), { a: 'x" operator="ne' })).to.equal('');
  });
});
