import { expect } from '@esm-bundle/chai';
import { fetchPage } from '../../src/data/reads.js';
import { displayText } from '../../src/data/rows.js';
import { loadViewQuery } from '../../src/fetchxml/view-query.js';
import { errorOf, fetchOf, filtered, useItems, where } from './items.js';

const selecting = (...names) => names.map((name) => `<attribute name="${name}"/>`).join('');
const group = (inside, attributes = '') =>
  `<link-entity name="kit_group" from="kit_groupid" to="kit_groupid" ${attributes}>${inside}</link-entity>`;

describe("a view's query", () => {
  const { simulator, ids, service, load, run, keysOf, offered, addView } = useItems();
  const shown = (view, row) =>
    view.columns.map(({ name, label, key }) => [name, label, displayText(row, key)]);
  const firstRow = async (view, request) => (await run(view.build({ fields: {}, ...request }).fetch))[0];

  describe('columns', () => {
    for (const separator of ['.', '_x002e_'])
      it(`use the FetchXML, with labels and the keys that rows use (${separator})`, async () => {
        simulator.behaviours.aliasSeparator = separator;
        const view = await load(
          fetchOf(
            selecting('kit_itemid', 'kit_code', 'kit_groupid') +
              '<attribute name="kit_groupid" alias="range"/>' +
              group(selecting('kit_name')) +
              group(selecting('kit_name'), 'alias="g"'),
          ),
        );
        expect(shown(view, await firstRow(view))).to.deep.equal([
          ['kit_code', 'Code', 'A1'],
          ['kit_groupid', 'Range', 'Wood'],
          ['range', 'Range', 'Wood'],
          ['kit_group1.kit_name', 'Name (Range)', 'Wood'],
          ['g.kit_name', 'Name (Range)', 'Wood'],
        ]);
      });

    it("use a stored view's layout, without its hidden or stale cells", async () => {
      const cells = [
        'kit_count',
        'g.kit_name',
        'kit_code',
        'kit_name" ishidden="1',
        'kit_gone',
        'kit_itemid',
      ];
      const layoutxml = `<grid><row>${cells.map((name) => `<cell name="${name}"/>`).join('')}</row></grid>`;
      addView(
        'Laid out',
        fetchOf(selecting('kit_code', 'kit_name') + group(selecting('kit_name'), 'alias="g"')),
        { layoutxml },
      );
      const view = await load('Laid out');
      expect(shown(view, await firstRow(view)).map(([, , text]) => text)).to.deep.equal(['10', 'Wood', 'C3']);
    });

    it('use the FetchXML where the layout cannot be read', async () => {
      addView('Damaged', fetchOf(selecting('kit_code')), { layoutxml: '<grid' });
      expect((await load('Damaged')).columns.map(({ name }) => name)).to.deep.equal(['kit_code']);
    });

    it('are the primary name when the view names none', async () => {
      for (const inside of ['', '<all-attributes/>', selecting('kit_itemid')]) {
        const view = await load(fetchOf(inside));
        expect(shown(view, await firstRow(view))).to.deep.equal([['kit_name', 'Name', 'Pine Desk']]);
      }
    });

    it('can be added to, also where the view has them under an alias', async () => {
      const view = await load(fetchOf('<attribute name="kit_code" alias="code"/>'));
      const row = await firstRow(view, { extraColumns: ['kit_code', 'code', 'kit_count'] });
      expect(row).to.include({ code: 'A1', kit_code: 'A1', kit_count: 20 });
    });
  });

  describe('order', () => {
    it('is by the first column when the view has none', async () => {
      expect(await offered(fetchOf(selecting('kit_code', 'kit_name')))).to.equal(
        'shelf tree desk awkward old',
      );
      expect(await offered(fetchOf(group(selecting('kit_name'))))).to.match(/^tree /);
      expect(await offered(fetchOf(selecting('kit_uses')))).to.equal('desk shelf old awkward tree');
    });

    it("keeps a linked table's order ahead of the primary key", async () => {
      expect(await offered(fetchOf(group('<order attribute="kit_name"/>')))).to.match(/^tree /);
      expect(await offered(fetchOf(group('<order attribute="kit_name" descending="true"/>')))).to.match(
        / tree$/,
      );
    });

    for (const cookie of ['present', 'missing'])
      it(`reaches each of many records with one name once (cookie ${cookie})`, async () => {
        simulator.behaviours.pagingCookie = cookie;
        const twins = Array.from({ length: 7 }, () => simulator.insert('kit_item', { kit_name: 'Twin' }));
        const view = await load(
          fetchOf('<order attribute="kit_name"/>', 'distinct="true" top="9" page="3" count="1"'),
        );
        const { fetch, top } = view.build({ fields: {}, search: 'twin' });
        const reached = [];
        for (let position = { page: 1 }; position;) {
          const page = await fetchPage(service().gateway, 'kit_items', fetch, { size: 3, position });
          reached.push(...page.rows.map((row) => row.kit_itemid));
          position = page.next;
        }
        expect(reached).to.have.members(twins);
        expect(top).to.equal(9);
      });
  });

  it('keeps a condition that names a linked table which has no alias', async () => {
    const none =
      '<filter><condition entityname="kit_group" attribute="kit_groupid" operator="null"/></filter>';
    expect(await offered(fetchOf(group('', 'link-type="outer"') + none))).to.equal('old awkward');
  });

  it('keeps a link inside a filter', async () => {
    const plants = `<filter>${where('kit_name', 'eq', '{{name}}')}</filter>`;
    expect(
      await offered(filtered(group(plants, 'link-type="any"')), { fields: { name: 'Plants' } }),
    ).to.equal('tree');
  });

  it('names records by id, whatever its filters, joins and fields', async () => {
    const narrow = `<filter>${where('kit_name', 'eq', '{{name}}')}</filter>`;
    const inside = selecting('kit_code') + narrow + group(narrow) + group(selecting('kit_name') + narrow);
    const view = await load(fetchOf(inside, 'top="1"'));
    const rows = await run(view.byIds([ids.tree, ids.old], ['kit_count']));
    expect(keysOf(rows)).to.have.members(['tree', 'old']);
    expect(rows.find((row) => row.kit_count === 30)[view.columns[1].key]).to.equal('Plants');
    expect(await run(view.byIds([]))).to.be.empty;
  });

  it('is read as editors and web pages leave it', async () => {
    const view = filtered(
      `<!-- ${group('').replace('kit_group"', 'kit_gone"')} -->`,
      where('kit_code', 'eq', 'A1'),
    );
    for (const text of [
      `\ufeff${view}`,
      `\r\n  <?xml version="1.0" encoding="utf-16"?>\r\n<!-- Shelves -->\r\n${view}\r\n`,
      `\u00a0${view.replaceAll('><', '>\n\u00a0\u00a0<').replaceAll('"', "'")}\u00a0`,
    ])
      expect(await offered(text)).to.equal('shelf');
  });

  describe('with an error', () => {
    const conditions = (count) => filtered(where('kit_count', 'ne', '0').repeat(count));
    const nested = (tag, levels, inside = '') =>
      `<${tag}>`.repeat(levels) + inside + `</${tag}>`.repeat(levels);
    const cases = [
      [
        '<fetch>\n  <entity name="kit_item">\n    <filter>\n  </entity></fetch>',
        'line 4, column 3. The XML is not well formed',
      ],
      [`{{#if a}}\n{{/if}}\n{{!😀}}${fetchOf('\n<!--😀--><attribute name=x/>')}`, 'line 4, column 26.'],
      [
        filtered(where('kit_code', 'eq', '&lt;&lt;a[_]b&gt;&gt;'), '\n <condition attribute="a&b"/>'),
        'line 2, column',
      ],
      [
        `<!DOCTYPE fetch [<!ENTITY a "b">]>${fetchOf('&a;')}`,
        'line 1, column 1. A document type declaration',
      ],
      ['<entity name="kit_item"/>', '“entity” cannot stand here. The valid values are fetch.'],
      ['<fetch/>', 'exactly one entity'],
      [
        fetchOf(where('kit_code', 'eq', 'A1')),
        '“condition” cannot stand here. The valid values are attribute, order, filter',
      ],
      [filtered('{{extra}}'), 'A template value can stand only'],
      [filtered('<condition {{extra}}/>'), 'A template value can stand only'],
      [fetchOf('', 'aggregate="true"'), 'aggregate query'],
      ['<fetch><entity name="contact"/></fetch>', 'the table “contact”, but the table kit_item is needed'],
      [
        fetchOf(selecting('kit_cod')),
        /“kit_cod”, which the table kit_item does not have.*values are kit_code/,
      ],
      [fetchOf('<order attribute="Kit_Code"/>'), '“Kit_Code”'],
      [
        filtered(`{{#if a}}${where('_kit_groupid_value', 'eq', '{{a}}')}{{/if}}`),
        /“_kit_groupid_value”.*kit_groupid/,
      ],
      [fetchOf(group(selecting('kit_code'))), '“kit_code”, which the table kit_group does not have'],
      [
        fetchOf('<link-entity name="kit_groups"/>'),
        /the table “kit_groups”, which was not found.*kit_group\b/,
      ],
      [
        fetchOf(`${group('', 'alias="g"')}<order entityname="h" attribute="kit_name"/>`),
        /“h”.*values are g\./,
      ],
      [filtered('{{upper a}}'), '“upper” is not a helper', 'template'],
      [fetchOf('', 'top="all"'), '“all”', 'configuration'],
      [fetchOf(group('').repeat(16)), '15 linked tables', 'limit'],
      [conditions(501), '500 conditions', 'limit'],
      [fetchOf(nested('filter', 100)), '100 levels', 'limit'],
      [fetchOf(nested('filter', 100, nested('a', 13_000))), '100 levels', 'limit'],
    ];
    for (const [view, message, code = 'fetchxml'] of cases)
      it(`says ${message} (${view.length} characters)`, async () => {
        const error = await errorOf(offered(view));
        expect(error.code).to.equal(code);
        expect(error.message).to.match(/^The lookup view is not valid\. .*setting lookup-view/);
        if (typeof message === 'string') expect(error.message).to.include(message);
        else expect(error.message).to.match(message);
      });

    it('is not rejected at the limit, which is too long for a URL', async () => {
      expect(await offered(conditions(500))).to.equal('desk shelf old awkward tree');
    });

    it("rejects the id of another table's view", async () => {
      const [{ savedqueryid }] = simulator.rows('savedquery', { name: 'Active Categories' });
      expect((await errorOf(load(savedqueryid))).message).to.include('“poly_category”');
    });

    it('blames the table when that is wrong', async () => {
      const { message } = await errorOf(loadViewQuery(service().schema, 'kit_items', undefined));
      expect(message).to.match(/^The setting table has the value “kit_items”/);
    });
  });
});
