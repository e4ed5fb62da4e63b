import { cloneRecord } from '../../controls/clone/index.js';
import { columns, failureOf, fetchOf, isWrite, lines, link, usePlans, where } from '../clone/plans.js';
import { expect, useSimulator } from '../support/node.js';

describe('cloneRecord on a real tenant', () => {
  const kit = usePlans(useSimulator());
  const { simulator: sim } = kit;
  const first = (table, index = 0) => sim.rows(table)[index][`${table}id`] as string;
  const skipsFor = (plan, reason) => plan.skipped.filter((skip) => skip.reason === reason);

  describe('the platform’s own N:N relationships', () => {
    const members = (inside) => link('listmember', 'listid', 'listid', inside, 'intersect="true"');
    const items = (inside) => link('campaignitem', 'campaignid', 'campaignid', inside, 'intersect="true"');

    it('copies every member of a marketing list', async () => {
      const config = fetchOf('list', columns('listname') + members(link('contact', 'contactid', 'entityid')));
      const { id } = await kit.clone(config, { table: 'list', recordId: first('list') });
      expect(sim.linked('listcontact_association', id))
        .to.have.members(sim.linked('listcontact_association', first('list')))
        .and.have.length(3);
    });

    for (const [inside, counts] of [
      [link('list', 'listid', 'entityid'), [1, 0]],
      [link('product', 'productid', 'entityid'), [0, 2]],
      [link('list', 'listid', 'entityid') + link('product', 'productid', 'entityid'), [1, 2]],
      ['', [1, 2]],
    ] as const)
      it(`tells apart the relationships of a shared intersect table: ${counts}`, async () => {
        const config = fetchOf('campaign', columns('name') + items(inside));
        const copy = await kit.clone(config, { table: 'campaign', recordId: first('campaign') });
        const linked = ['list', 'product'].map((table) =>
          sim.linked(`campaign${table}_association`, copy.id),
        );
        expect([linked.map(({ length }) => length), copy.skipped]).to.eql([counts, []]);
      });

    it('still reports a member that the user cannot read', async () => {
      sim.denyRow('product', first('product'), 'Read');
      const copy = await kit.clone(fetchOf('campaign', columns('name') + items('')), {
        table: 'campaign',
        recordId: first('campaign'),
      });
      expect(copy.skipped.map(({ table, reason, count }) => [table, reason, count])).to.eql([
        ['product', 'unreadable', 1],
      ]);
    });
  });

  describe('masked text', () => {
    const CONFIG = fetchOf('kit_plan', columns('kit_ssn', 'kit_pin') + lines(columns('kit_ssn')));
    const copied = ({ id }) => [
      sim.row('kit_plan', id)!.kit_ssn,
      sim
        .rows('kit_line', { kit_planid: id })
        .map((row) => row.kit_ssn)
        .filter(Boolean),
    ];

    function secure(mask = /\d(?=.{4})/) {
      for (const table of ['kit_plan', 'kit_line'])
        sim.addColumns(table, {
          kit_ssn: { type: 'string', displayName: 'SSN', mask },
          kit_pin: { type: 'string', secured: true },
        });
      sim.update('kit_plan', kit.id, { kit_ssn: '123-45-6789', kit_pin: 'Flat #4' });
      sim.update('kit_line', kit.lineIds[0], { kit_ssn: '987-65-4321' });
    }

    it('is copied as its real value by a user who may unmask, even only one record at a time', async () => {
      secure();
      sim.denyColumn('kit_line', 'kit_ssn', 'UnmaskLists');
      const copy = await kit.clone(CONFIG);
      expect([copied(copy), copy.skipped]).to.eql([['123-45-6789', ['987-65-4321']], []]);
    });

    for (const mask of [/\d(?=.{4})/, /^./])
      it(`is left out and reported for any other user: ${mask}`, async () => {
        secure(mask);
        sim.denyColumn('kit_plan', 'kit_ssn', 'Unmask');
        const plan = await cloneRecord({ ...kit.options(CONFIG), dryRun: true });
        expect(plan.skipped).to.eql([
          {
            table: 'kit_plan',
            reason: 'masked',
            columns: ['kit_ssn'],
            count: 1,
            message: 'Plans: SSN (may be masked, and the real value could not be read)',
          },
        ]);
        const copy = await kit.clone(CONFIG);
        expect(copied(copy)).to.eql([null, ['987-65-4321']]);
        expect(sim.row('kit_plan', copy.id)!.kit_pin, 'secured, but not masked').to.equal('Flat #4');
      });

    it('is known by any mask character when the user cannot read the masking rules', async () => {
      secure(/^./);
      sim.update('kit_plan', kit.id, { kit_pin: 'Flat 4' });
      sim.deny('attributemaskingrule', 'Read');
      sim.denyColumn('kit_plan', 'kit_ssn', 'Unmask');
      const copy = await kit.clone(CONFIG);
      expect([skipsFor(copy, 'masked')[0].columns, sim.row('kit_plan', copy.id)!.kit_pin]).to.eql([
        ['kit_ssn'],
        'Flat 4',
      ]);
    });

    it('is then also known by a character that repeats, though not in a number', async () => {
      secure();
      sim.addColumns('kit_plan', { kit_pay: { type: 'integer', secured: true } });
      sim.update('kit_plan', kit.id, { kit_pin: 'XXX-4', kit_pay: 50000 });
      sim.deny('attributemaskingrule', 'Read');
      const copy = await kit.clone(fetchOf('kit_plan', columns('kit_pin', 'kit_pay')));
      expect(sim.row('kit_plan', copy.id)).to.include({ kit_pin: null, kit_pay: 50000 });
    });

    it('is not taken for Markdown in a secured note', async () => {
      sim.addColumns('kit_plan', { kit_memo: { type: 'memo', secured: true } });
      sim.update('kit_plan', kit.id, { kit_memo: '### **Urgent**' });
      const copy = await kit.clone(fetchOf('kit_plan', columns('kit_memo')));
      expect(sim.row('kit_plan', copy.id)!.kit_memo).to.equal('### **Urgent**');
    });

    it('is not stored when the record is edited between two reads', async () => {
      secure();
      sim.denyColumn('kit_plan', 'kit_ssn', 'Unmask');
      const edit = ({ url, body }) => {
        if (/UnMasked/.test(url + body)) sim.update('kit_plan', kit.id, { kit_ssn: '123-45-0000' });
        return false;
      };
      sim.addFault({ match: edit, status: 500 });
      expect(copied(await kit.clone(CONFIG))[0]).to.equal(null);
    });

    it('is known by its look when its rule is not visible', async () => {
      secure();
      for (const rule of sim.rows('attributemaskingrule'))
        sim.denyRow('attributemaskingrule', rule.attributemaskingruleid as string);
      sim.denyColumn('kit_plan', 'kit_ssn', 'Unmask');
      expect(copied(await kit.clone(CONFIG))[0]).to.equal(null);
    });

    it('gets into neither the copy’s name nor a filter', async () => {
      secure();
      sim.denyColumn('kit_plan', 'kit_ssn', 'Unmask');
      const copy = await kit.clone(fetchOf('kit_plan', columns('kit_code')), {
        nameTemplate: 'Copy {{kit_ssn}}',
      });
      expect([copy.name, skipsFor(copy, 'masked')[0].columns]).to.eql(['Copy', ['kit_ssn']]);
      const error = await failureOf(kit.clone(fetchOf('kit_plan', lines(where('kit_ssn', '{{kit_ssn}}')))));
      expect(error.message).to.contain('SSN (may be masked');
    });

    it('costs no request where no column is secured', async () => {
      await kit.clone(fetchOf('kit_plan', lines()));
      expect(sim.requests.filter(({ url, body }) => /UnMasked|maskingrule/.test(url + body))).to.eql([]);
    });
  });

  describe('a colleague’s record', () => {
    const CONFIG = fetchOf('account', columns('name') + link('annotation', 'objectid', 'accountid'));
    const options = () => ({ table: 'account', recordId: first('account', 10) });
    const colleague = () => first('systemuser', 1);
    const ownerOfNote = ({ id }) => sim.rows('annotation', { objectid: id })[0].ownerid;
    const moveColleague = () =>
      sim.update('systemuser', colleague(), { businessunitid: sim.insert('businessunit', { name: 'East' }) });

    it('keeps its owner for a user who may create records for anyone', async () => {
      const copy = await kit.clone(CONFIG, options());
      expect([ownerOfNote(copy), skipsFor(copy, 'owner')]).to.eql([colleague(), []]);
    });

    for (const [who, limit] of Object.entries({
      'creates at user depth': () => sim.setDepth('annotation', 'Basic', 'Create'),
      'may not assign': () => sim.deny('annotation', 'Assign'),
      'is in another business unit': () => {
        moveColleague();
        sim.update('annotation', first('annotation'), { ownerid: colleague() });
        sim.setDepth('annotation', 'Local', 'Create');
      },
    }))
      it(`becomes the copier’s, as the plan says, for a user who ${who}`, async () => {
        limit();
        const plan = await cloneRecord({ ...kit.options(CONFIG, options()), dryRun: true });
        expect(skipsFor(plan, 'owner')).to.eql([
          {
            table: 'annotation',
            reason: 'owner',
            columns: ['ownerid'],
            count: 1,
            message: 'Notes: Owner (you may not set this owner, so the copies are yours)',
          },
        ]);
        expect(ownerOfNote(await kit.clone(CONFIG, options()))).to.equal(sim.userId);
        expect(kit.writes()).to.have.length(1);
      });

    it('keeps an owner in the user’s own business unit', async () => {
      sim.setDepth('annotation', 'Local', 'Create');
      expect(ownerOfNote(await kit.clone(CONFIG, options()))).to.equal(colleague());
    });

    it('follows the business units below the user’s, at that depth', async () => {
      const own = sim.row('systemuser', sim.userId)!.businessunitid;
      sim.setDepth('annotation', 'Deep', 'Create');
      for (const [parentbusinessunitid, dropped] of [
        [own, 0],
        [null, 1],
      ]) {
        const businessunitid = sim.insert('businessunit', { name: `Unit ${dropped}`, parentbusinessunitid });
        sim.update('systemuser', colleague(), { businessunitid });
        sim.update('annotation', first('annotation'), { ownerid: colleague() });
        const plan = await cloneRecord({ ...kit.options(CONFIG, options()), dryRun: true });
        expect(skipsFor(plan, 'owner')).to.have.length(dropped as number);
      }
    });

    it('loses only that owner when only the write shows that it is out of reach', async () => {
      const other = first('systemuser', 2);
      moveColleague();
      sim.deny('businessunit', 'Read');
      sim.update('kit_plan', kit.id, { ownerid: other });
      kit.lineIds.forEach((id, index) =>
        sim.update('kit_line', id, { ownerid: index ? other : colleague() }),
      );
      sim.setDepth('kit_line', 'Deep', 'Create');
      const copy = await kit.clone(fetchOf('kit_plan', lines('')));
      expect(skipsFor(copy, 'owner').map(({ table, count }) => [table, count])).to.eql([['kit_line', 1]]);
      expect([sim.row('kit_plan', copy.id)!.ownerid, kit.writes().length]).to.eql([other, 2]);
    });

    it('is not tried again after a refusal that is about something else', async () => {
      sim.update('kit_plan', kit.id, { ownerid: colleague() });
      sim.denyRow('kit_tag', kit.tagIds[0], 'Append', 'AppendTo');
      const tags = link('kit_plan_tag', 'kit_planid', 'kit_planid', '', 'intersect="true"');
      const { code } = await failureOf(kit.clone(fetchOf('kit_plan', tags)));
      expect([code, kit.writes().length]).to.eql(['forbidden', 1]);
    });

    it('needs no Assign privilege for the user’s own record', async () => {
      sim.deny('kit_plan', 'Assign');
      expect(skipsFor(await kit.clone(fetchOf('kit_plan')), 'owner')).to.eql([]);
    });
  });

  describe('an elastic table', () => {
    const CONFIG = fetchOf(
      'kit_plan',
      columns('kit_name') + link('kit_event', 'kit_planid', 'kit_planid', columns('kit_name')),
    );
    const counts = () => ['kit_plan', 'kit_event'].map(kit.count);

    beforeEach(() => {
      sim.defineTable({ name: 'kit_event', elastic: true });
      sim.defineLookup({
        name: 'kit_plan_events',
        table: 'kit_event',
        column: 'kit_planid',
        target: 'kit_plan',
      });
      for (const name of ['A', 'B', 'C', 'D']) kit.add('kit_event', name, { kit_planid: kit.id });
    });
    const refuseThird = () =>
      sim.addPlugin({
        table: 'kit_event',
        on: 'Create',
        when: (row) => row.kit_name === 'C',
        message: 'No.',
      });

    it('has what was made removed when a write fails halfway', async () => {
      refuseThird();
      const { message } = await failureOf(kit.clone(CONFIG));
      expect([message.endsWith('Nothing was left behind.'), counts()]).to.eql([true, [1, 4]]);
    });

    it('has what was made named when it cannot be removed', async () => {
      refuseThird();
      sim.deny('kit_event', 'Delete');
      const { leftovers } = await failureOf(kit.clone(CONFIG));
      expect([leftovers.map(({ name }) => name), counts()]).to.eql([
        ['A', 'B'],
        [1, 6],
      ]);
    });

    it('is copied whole when the server is briefly unavailable halfway', async () => {
      const isThird = (request) =>
        request.method === 'POST' && request.body.includes('"C"') && !request.parts;
      sim.addFault({ match: isThird, status: 503, part: true });
      sim.addFault({ match: isThird, status: 503 });
      await kit.clone(CONFIG);
      expect(counts()).to.eql([2, 8]);
    });

    describe('that metadata does not show to be one', () => {
      beforeEach(() => {
        const { handle } = sim;
        sim.handle = async (request) => {
          const reply = await handle.call(sim, request);
          if (!request.url.includes('RetrieveMetadataChanges')) return reply;
          return new Response(
            (await reply.text()).replace(/"DataProviderId":"[^"]+"/, '"DataProviderId":null'),
            reply,
          );
        };
      });
      afterEach(() => Reflect.deleteProperty(sim, 'handle'));

      it('is found out by what a failed changeset leaves', async () => {
        refuseThird();
        await failureOf(kit.clone(CONFIG));
        expect([counts(), sim.requests.find(isWrite)!.parts!.length]).to.eql([[1, 4], 5]);
      });

      it('is not taken for a whole copy when a duplicate stops it halfway', async () => {
        sim.defineTable({
          name: 'kit_log',
          elastic: true,
          keys: [['kit_code']],
          columns: { kit_code: 'string' },
        });
        sim.defineLookup({ name: 'kit_log_logs', table: 'kit_log', column: 'kit_upid', target: 'kit_log' });
        const recordId = kit.add('kit_log', 'Root');
        for (const kit_code of [null, 'x', null])
          kit.add('kit_log', 'Entry', { kit_upid: recordId, kit_code });
        const children = link('kit_log', 'kit_upid', 'kit_logid', columns('kit_name', 'kit_code'));
        const config = fetchOf('kit_log', columns('kit_name') + children);
        const { code } = await failureOf(kit.clone(config, { table: 'kit_log', recordId }));
        expect([code, kit.count('kit_log')]).to.eql(['duplicate', 4]);
      });
    });
  });
});
