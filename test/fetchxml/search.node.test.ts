import { expect } from '@esm-bundle/chai';
import fc from 'fast-check';
import { condition, element } from '../../src/data/xml.js';
import { AWKWARD, fetchOf, filtered, useItems, where } from './items.js';

const anyOf = (...conditions) => fetchOf(`<filter type="or">${conditions.join('')}</filter>`);

describe('searching a view', () => {
  const { simulator, ids, load, run, offered } = useItems();
  const found = (view, search) => offered(view, { search });

  it('is begins-with on the name, with * for any text', async () => {
    expect(await found(undefined, ' pine ')).to.equal('desk shelf');
    expect(await found(undefined, '*pine')).to.equal('desk shelf tree');
    expect(await found(undefined, 'pi*sh')).to.equal('shelf');
  });

  it('takes the signs of LIKE and XML as text', async () => {
    expect(await found(undefined, AWKWARD)).to.equal('awkward');
    for (const search of ['%', '_ine', '[p]ine', '"/><condition', '\0\ud800x', 'x'.repeat(50_000)])
      expect(await found(undefined, search), search.slice(0, 20)).to.equal('');
  });

  it("narrows a view whose own filter is an 'or'", async () => {
    const view = anyOf(where('kit_code', 'eq', 'A1'), where('kit_code', 'eq', 'B2'));
    expect(await found(view, 'pine')).to.equal('shelf');
    const filter = element('filter', { type: 'or' }, condition('kit_itemid', 'in', [ids.tree, ids.desk]));
    expect(await offered(view, { filter })).to.equal('tree');
    expect(await offered(view, { filter, search: 'pine' })).to.equal('');
  });

  describe('with a quick-find filter', () => {
    const quickFind = (...conditions) =>
      fetchOf(
        `<filter>${where('statecode', 'eq', '0')}<filter type="or" isquickfindfields="1">${conditions.join('')}</filter></filter>`,
      );
    const like = (column) => where(column, 'like', '{0}');
    const view = quickFind(
      ...['kit_name', 'kit_code', 'kit_groupid', 'kit_count', 'kit_gone'].map(like),
      where('kit_count', 'eq', '{1}'),
    );

    it('searches its find columns, and drops those it cannot fill', async () => {
      expect(await found(view, 'b2')).to.equal('tree');
      expect(await found(view, 'pi*sh')).to.equal('shelf');
      expect(await found(view, 'woo')).to.equal('desk shelf');
      expect(await found(view, AWKWARD)).to.equal('awkward');
    });

    it('offers everything for no text, also records whose find columns are empty', async () => {
      expect(await found(quickFind(like('kit_groupid')), '')).to.equal('desk shelf awkward tree');
    });

    it('searches the name if no find column can be filled', async () => {
      expect(await found(quickFind(where('kit_count', 'eq', '{1}')), 'tall')).to.equal('tree');
    });
  });

  describe('with the search token', () => {
    it("uses the maker's conditions alone, where * is text and the maker's % is not", async () => {
      const view = filtered(where('kit_name', 'like', '%{{PolyLookupSearch}}'));
      expect(await found(view, 'pine')).to.equal('tree');
      expect(await found(view, 'p*e')).to.equal('');
      expect(await found(view, AWKWARD.slice(3))).to.equal('awkward');
    });

    it('is read in the form that a stored view holds', async () => {
      expect(
        await found(filtered(where('kit_code', 'like', '%&lt;&lt;PolyLookupSearch&gt;&gt;%')), '3'),
      ).to.equal('desk');
    });

    it('matches a number column only with a number, and ignores it with no text', async () => {
      const count = where('kit_count', 'eq', '{{PolyLookupSearch}}');
      const view = anyOf(where('kit_code', 'begins-with', '{{PolyLookupSearch}}'), count);
      expect(await found(view, '30')).to.equal('tree');
      expect(await found(view, 'a')).to.equal('shelf');
      expect(await found(filtered(count), 'a')).to.equal('');
      for (const each of [view, filtered(count)])
        expect(await found(each, '')).to.equal('desk shelf old awkward tree');
    });
  });

  it('finds any name by that name, and no other, under LIKE and under eq', async () => {
    const text = fc.string({
      unit: fc.constantFrom(...`a%_[]^-&<>"'{}$\\#+\ufdd0\ufdd10😀`),
      minLength: 1,
      maxLength: 4,
    });
    const names = [...new Set(fc.sample(text, { seed: 7, numRuns: 25 }))].filter((name) => name !== 'a');
    for (const kit_name of names) simulator.insert('kit_item', { kit_name });
    for (const operator of ['like', 'eq']) {
      const view = await load(filtered(where('kit_name', operator, '{{text}}')));
      for (const name of names) {
        const rows = await run(view.build({ fields: { text: name } }).fetch);
        expect(rows.map((row) => row.kit_name)).to.deep.equal([name]);
      }
    }
  });
});
