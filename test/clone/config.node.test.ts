import { newGuid } from '../../src/ids.js';
import { expect, useSimulator } from '../support/node.js';
import {
  columns,
  failureOf,
  fetchOf,
  lines,
  link,
  NAME,
  tags,
  usePlans,
  where,
  WHOLE_PLAN,
} from './plans.js';

describe('cloneRecord: the configuration', () => {
  const kit = usePlans(useSimulator());
  const { simulator } = kit;
  const STORE = { configTable: 'poly_configuration', configColumn: 'poly_value' };
  const store = (name: string, xml: string) =>
    simulator.insert('poly_configuration', { poly_name: name, poly_value: xml });
  const merging = (id: string) => fetchOf('kit_plan', NAME + lines('', `merge-config-id="${id}"`));

  describe('the root', () => {
    it('is the given record, whichever the configuration picks', async () => {
      const other = kit.add('kit_plan', 'Autumn');
      for (const filter of [
        '',
        where('kit_planid', '@id'),
        where('kit_planid', other),
        where('statecode', '0'),
      ]) {
        const { copies } = await kit.clone(fetchOf('kit_plan', NAME + filter));
        expect(copies.map(({ sourceId }) => sourceId)).to.eql([kit.id]);
      }
    });

    it('is @id in any condition', async () => {
      kit.add('kit_line', 'Elsewhere', { kit_afterid: kit.lineIds[0] });
      simulator.update('kit_line', kit.lineIds[1]!, { kit_afterid: kit.lineIds[0] });
      const filter =
        '<filter><condition attribute="kit_planid" operator="in"><value> @ID </value></condition></filter>';
      const next = link('kit_line', 'kit_afterid', 'kit_lineid', NAME + filter);
      const { copies } = await kit.clone(fetchOf('kit_plan', lines(where('kit_name', 'Dig') + next)));
      expect(copies.map(({ name }) => name)).to.eql(['Spring', 'Dig', 'Sow']);
    });

    it('gives its values to a template', async () => {
      const { id } = await kit.clone(
        fetchOf('kit_plan', lines(NAME + where('kit_size', '{{kit_size}}', 'gt'))),
      );
      expect(kit.names('kit_line', { kit_planid: id })).to.eql(['Sow', 'Water']);
    });

    it('is an id or a URL, with or without a table', async () => {
      const recordId = simulator.insert('account', { name: 'Mill' });
      const config = fetchOf('account', columns('name'));
      const upper = recordId.toUpperCase();
      for (const address of [
        ` {${upper}} `,
        `${simulator.orgUrl}/main.aspx?appid=${newGuid()}&pagetype=entityrecord&etn=account&id=${recordId}`,
        `${simulator.orgUrl}/main.aspx?etc=1&amp;id=%7b${upper}%7d&amp;histKey=1`,
        `/main.aspx?etn=account&extraqs=id%3d%257b${upper}%257d`,
        `${simulator.orgUrl}/api/data/v9.2/accounts(${recordId})`,
      ])
        expect(await kit.clone(config, { table: undefined, recordId: address })).to.include({
          table: 'account',
          sourceId: recordId,
        });
    });

    it('is rejected when it is missing, filtered out, or not a record', async () => {
      expect(await kit.planError(WHOLE_PLAN, { recordId: newGuid() })).to.contain('does not exist');
      expect(await kit.planError(fetchOf('kit_plan', where('statecode', '1')))).to.contain(
        'does not match the filter',
      );
      for (const recordId of [
        '12',
        '/main.aspx?etn=kit_plan',
        '/x?id=%',
        `/main.aspx?etc=99999&id=${kit.id}`,
      ])
        expect(await kit.planError(WHOLE_PLAN, { recordId })).to.contain("needs a record's id or URL");
      expect(await kit.planError(WHOLE_PLAN, { recordId: `/main.aspx?etn=account&id=${kit.id}` })).to.contain(
        'The setting table',
      );
    });
  });

  describe('is found', () => {
    it('in a column, a stored row, an environment variable or a view', async () => {
      const id = store('Whole plan', WHOLE_PLAN);
      simulator.insert('environmentvariabledefinition', {
        schemaname: 'kit_Copy',
        displayname: 'Copy',
        defaultvalue: WHOLE_PLAN,
      });
      const view = simulator.insert('savedquery', {
        name: 'To copy',
        returnedtypecode: 'kit_plan',
        querytype: 0,
        fetchxml: WHOLE_PLAN,
      });
      const url = `${simulator.orgUrl}/api/data/v9.2/poly_configurations(${id})/poly_value`;
      for (const config of [url, id, 'kit_Copy', 'To copy', view])
        expect((await kit.clone(config, STORE)).writes, config).to.equal(6);
      simulator.update('poly_configuration', id, { poly_value: fetchOf('kit_plan') });
      expect((await kit.clone(url)).writes).to.equal(1);
    });

    it('never by default', async () => {
      expect(await kit.planError(' ')).to.equal('The setting config is missing.');
      expect(await kit.planError('Nowhere')).to.match(/^The setting config names “Nowhere”/);
    });

    it('not in a UTF-16 file that was read as UTF-8', async () => {
      const misread = `\ufffd\ufffd${[...WHOLE_PLAN].join('\0')}\0`;
      expect(await kit.planError(misread)).to.contain('Save the file as UTF-8');
      expect(await kit.planError(merging('a'), { resolveConfig: () => misread })).to.contain(
        'Save the file as UTF-8',
      );
    });

    it('in pasted text', async () => {
      const pasted = `\ufeff\r\n<?xml version="1.0" encoding="utf-16"?>\r\n<!-- plan -->${WHOLE_PLAN.replaceAll('"', "'")}\r\n`;
      expect((await kit.clone(pasted)).writes).to.equal(6);
    });
  });

  describe('merges', () => {
    const LINE = fetchOf(
      'kit_line',
      `${NAME}<filter><condition attribute="kit_size" operator="gt" value="0"/>
       <condition attribute="kit_lineid" operator="eq" value="@id"/></filter>${link('kit_note', 'kit_aboutid', 'kit_lineid', NAME)}`,
    );

    it('a stored configuration by id or name, which also works alone', async () => {
      kit.add('kit_note', 'Thinly', { kit_aboutid: kit.lineIds[1] });
      const id = store('Line', LINE);
      for (const key of [`{${id.toUpperCase()}}`, 'Line']) {
        const { copies } = await kit.clone(merging(key), STORE);
        expect(copies.map(({ name }) => name)).to.have.members(['Spring', 'Sow', 'Water', 'Thinly']);
      }
      const alone = await kit.clone(LINE, { table: 'kit_line', recordId: kit.lineIds[1] });
      expect(alone.copies.map(({ name }) => name)).to.eql(['Sow', 'Thinly']);
    });

    it('what a resolver gives, with merges of its own and one used twice', async () => {
      kit.add('kit_note', 'Thinly', { kit_aboutid: kit.lineIds[1] });
      kit.add('kit_note', 'Early', { kit_aboutid: kit.id });
      const notes = (to: string) => link('kit_note', 'kit_aboutid', to, '', 'merge-config-id="note"');
      const configs: Record<string, string> = {
        line: fetchOf('kit_line', NAME + notes('kit_lineid')),
        note: fetchOf('kit_note', NAME),
      };
      const config = fetchOf(
        'kit_plan',
        notes('kit_planid') + lines(columns('kit_size'), 'merge-config-id="line"'),
      );
      const { id, records } = await kit.clone(config, { resolveConfig: async (key) => configs[key] });
      expect(records.map(({ count }) => count)).to.eql([1, 2, 3]);
      expect(kit.names('kit_line', { kit_planid: id, kit_size: 2 })).to.eql(['Water']);
    });

    it('nothing that loops, is missing, or is for another table', async () => {
      const next = (id: string) =>
        fetchOf('kit_line', link('kit_line', 'kit_afterid', 'kit_lineid', '', `merge-config-id="${id}"`));
      store('a', next('b'));
      store('b', next('a'));
      store('tag', fetchOf('kit_tag'));
      store('twice', LINE);
      store('twice', LINE);
      expect(await kit.planError(merging('a'), STORE)).to.match(
        /merge-config-id="b" has a mistake at line 1, column 32\. In kit_plan > kit_line > kit_line > kit_line: .* loop: a > b > a$/,
      );
      expect(await kit.planError(merging('tag'), STORE)).to.contain(
        'is for the table “kit_tag”, but the table kit_line is needed',
      );
      expect(await kit.planError(merging('gone'), STORE)).to.contain(
        '“gone” could not be merged. It was not found',
      );
      expect(await kit.planError(merging('twice'), STORE)).to.contain('More than one');
      expect(await kit.planError(merging('a'))).to.contain('Set config-table');
      expect(await kit.planError(merging('a'), { ...STORE, configColumn: 'xml' })).to.contain(
        'config-column',
      );
      expect(
        await kit.planError(merging('a'), { resolveConfig: () => Promise.reject(new Error('Shut')) }),
      ).to.contain('Shut');
    });

    it('no tree without end', async () => {
      const resolveConfig = (id: string) =>
        fetchOf(
          'kit_line',
          link('kit_line', 'kit_afterid', 'kit_lineid', '', `merge-config-id="${+id + 1}"`),
        );
      expect(await kit.planError(merging('1'), { resolveConfig })).to.contain('more than 200 tables');
    });
  });

  describe('is rejected before any write, with the place', () => {
    it('of an unknown column, even where no row would be read', async () => {
      const notes = link('kit_note', 'kit_aboutid', 'kit_lineid', `\n    ${columns('kit_nmae')}`);
      expect(await kit.planError(fetchOf('kit_plan', `\n${lines(where('kit_size', '9') + notes)}`))).to.match(
        /^The setting config has a mistake at line 3, column 5\. In kit_plan > kit_line > kit_note: The table kit_note has no column “kit_nmae”\. .*kit_name/,
      );
    });

    for (const [what, inside, expected] of [
      [
        'a column in a filter',
        lines(where('size', '1')),
        'In kit_plan > kit_line: The table kit_line has no column “size”',
      ],
      ['a column in an order', lines('<order attribute="size"/>'), 'has no column “size”'],
      [
        'an unknown table',
        link('kit_lines', 'a', 'b'),
        'In kit_plan > kit_lines: The table “kit_lines” was not found',
      ],
      [
        'an unknown relationship',
        link('kit_line', 'kit_tagid', 'kit_planid'),
        'valid values are from="kit_planid" to="kit_planid" and',
      ],
      [
        'an unclear relationship',
        '<link-entity name="kit_line"/>',
        'No single relationship joins kit_plan to kit_line',
      ],
      [
        'a wrong far table',
        tags().replace('name="kit_tag"', 'name="kit_note"'),
        'In kit_plan > kit_plan_tag > kit_note: No single',
      ],
      ['an unknown behaviour', tags('clone-behaviour="copy"'), 'valid values are associate and clone'],
      ['a misspelt attribute', tags('clone-behavour="clone"'), '“clone-behavour” cannot stand here'],
      [
        'children that would be moved',
        lines(NAME, 'clone-behaviour="associate"'),
        'would move records of kit_line',
      ],
      [
        'a value that the server refuses',
        lines(where('kit_tagid', 'Id of the tag')),
        'In kit_plan > kit_line: The server refused it',
      ],
      ['broken XML', '<attribute name="kit_name">', 'line 1'],
    ] as const)
      it(`of ${what}`, async () =>
        expect(await kit.planError(fetchOf('kit_plan', inside))).to.contain(expected));

    it('of an intersect table or another table as the root', async () => {
      for (const table of ['kit_plan_tag', 'kit_plan', undefined])
        expect(await kit.planError(fetchOf('kit_plan_tag'), { table })).to.contain(
          'In kit_plan_tag: The table kit_plan_tag only holds the links',
        );
      expect(await kit.planError(fetchOf('kit_tag'))).to.contain(
        'is for the table “kit_tag”, but the record is in the table kit_plan',
      );
    });

    it('where the plan passes its size', async () => {
      expect(await kit.planError(WHOLE_PLAN, { maxWrites: 3 })).to.contain(
        'In kit_plan > kit_line: The copy would take more than 3 writes',
      );
      expect(await kit.planError(WHOLE_PLAN, { maxWrites: '5' })).to.contain('In kit_plan > kit_plan_tag:');
      expect((await failureOf(kit.clone(WHOLE_PLAN, { maxWrites: 0 }))).code).to.equal('limit');
      expect((await kit.clone(WHOLE_PLAN, { maxWrites: 6 })).writes).to.equal(6);
    });
  });
});
