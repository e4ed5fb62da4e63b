import { BEHAVIOURS } from '../../src/simulator/index.js';
import { expect, useSimulator } from '../support/node.js';
import { columns, fetchOf, lines, link, NAME, tags, usePlans, where } from './plans.js';

describe('cloneRecord: many-to-many', () => {
  const kit = usePlans(useSimulator());
  const { simulator } = kit;
  const tagsOf = (id: string) => simulator.linked('kit_plan_tag', id);

  it('copies the far records for "clone", on either element and in either spelling', async () => {
    const onIntersect = tags().replace('intersect="true"', 'clone-behavior=" Clone "');
    for (const many of [tags('clone-behaviour="clone"'), onIntersect]) {
      const copies = tagsOf((await kit.clone(fetchOf('kit_plan', many))).id);
      expect(copies.map((id) => simulator.row('kit_tag', id)!.kit_name)).to.have.members([
        'Garden',
        'Outdoors',
      ]);
      for (const id of copies) expect(kit.tagIds).not.to.contain(id);
    }
    expect(tagsOf(kit.id)).to.have.members(kit.tagIds);
  });

  it('links once to the same records when the far table is left out or named twice', async () => {
    const bare = link('kit_plan_tag', 'kit_planid', 'kit_planid');
    for (const many of [bare, bare + tags('clone-behaviour="associate"')]) {
      const { id, writes } = await kit.clone(fetchOf('kit_plan', many));
      expect(tagsOf(id)).to.have.members(kit.tagIds);
      expect(writes).to.equal(3);
    }
  });

  it('leaves out links to what a filter leaves out', async () => {
    const { id, skipped } = await kit.clone(
      fetchOf('kit_plan', NAME + tags('', where('kit_name', 'Garden'))),
    );
    expect(tagsOf(id)).to.eql([kit.tagIds[0]]);
    expect(skipped).to.be.empty;
  });

  it('links to the copy of a record that the run copies elsewhere', async () => {
    simulator.update('kit_line', kit.lineIds[0]!, { kit_tagid: kit.tagIds[0] });
    const { id, copies } = await kit.clone(
      fetchOf('kit_plan', tags() + lines(link('kit_tag', 'kit_tagid', 'kit_tagid', NAME))),
    );
    expect(tagsOf(id)).to.have.members([copies.find(({ name }) => name === 'Garden')!.id, kit.tagIds[1]]);
  });

  it('reports a linked record that the user cannot read', async () => {
    simulator.denyRow('kit_tag', kit.tagIds[0]!, 'Read');
    const { id, skipped } = await kit.clone(fetchOf('kit_plan', NAME + tags()));
    expect(tagsOf(id)).to.eql([kit.tagIds[1]]);
    expect(skipped.map(({ message }) => message)).to.eql(['Tags: 1 record that you do not have access to']);
  });

  it('adds no children to a record that is only linked, and says so', async () => {
    simulator.update('kit_line', kit.lineIds[0]!, { kit_tagid: kit.tagIds[0] });
    const { skipped } = await kit.clone(
      fetchOf('kit_plan', NAME + tags('', link('kit_line', 'kit_tagid', 'kit_tagid'))),
    );
    expect(kit.count('kit_line')).to.equal(3);
    expect(skipped[0]).to.include({ table: 'kit_line', reason: 'not-followed' });
  });

  it('treats a junction table that is marked as one like a native relationship', async () => {
    simulator.update('kit_line', kit.lineIds[0]!, { kit_tagid: kit.tagIds[0] });
    const junction = (more: string) =>
      fetchOf('kit_plan', lines(link('kit_tag', 'kit_tagid', 'kit_tagid', NAME), more));
    await kit.clone(junction('intersect="true"'));
    expect(kit.names('kit_line', { kit_tagid: kit.tagIds[0] })).to.eql(['Dig', 'Dig']);
    await kit.clone(junction('intersect="true" clone-behaviour="clone"'));
    expect(kit.count('kit_tag')).to.equal(3);
  });

  for (const direction of BEHAVIOURS.selfLinkDirection)
    for (const side of [1, 2] as const)
      it(`keeps the direction of links within one table (${direction}, from side ${side})`, async () => {
        simulator.behaviours.selfLinkDirection = direction;
        simulator.defineManyToMany({ name: 'kit_needs', table1: 'kit_plan', table2: 'kit_plan' });
        const [mutual, needed, needing] = ['A', 'B', 'C'].map((name) => kit.add('kit_plan', name));
        for (const pair of [
          [kit.id, mutual],
          [mutual, kit.id],
          [kit.id, needed],
          [needing, kit.id],
        ])
          simulator.link('kit_needs', pair[0]!, pair[1]!);
        const [near, far] =
          side === 1 ? ['kit_planidone', 'kit_planidtwo'] : ['kit_planidtwo', 'kit_planidone'];
        const { id } = await kit.clone(fetchOf('kit_plan', link('kit_needs', near, 'kit_planid')));
        const across = (from: string, own: string, to: string) =>
          simulator.rows('kit_needs', { [from]: own }).map((row) => row[to]);
        const expected = across(near, kit.id, far);
        expect(across(near, id, far)).to.have.members(expected);
        expect(across(far, id, near)).to.have.members(direction === 'both' ? expected : []);
      });
});

describe('cloneRecord: connections', () => {
  const kit = usePlans(useSimulator());
  const { simulator } = kit;
  const ENDS = columns(
    'record1id',
    'record2id',
    'record1roleid',
    'record2roleid',
    'record1objecttypecode',
    'record2objecttypecode',
  );
  const person = (to: string, more = '') =>
    link('contact', 'contactid', to, columns('firstname', 'lastname', 'fullname'), more);
  const connections = (from: string, inside: string) => link('connection', from, 'kit_planid', inside);
  const from = (id: string) =>
    simulator
      .rows('connection', { record1id: id })
      .map((row) => [row.record1roleid, row.record2id, row.record2roleid]);
  let ada: string, course: string, instructor: string, connectionId: string;

  beforeEach(() => {
    const role = (name: string) => simulator.rows('connectionrole', { name })[0]!.connectionroleid as string;
    [course, instructor] = [role('Course'), role('Instructor')];
    ada = simulator.insert('contact', { firstname: 'Ada', lastname: 'Okoye' });
    connectionId = simulator.insert('connection', {
      record1id: kit.id,
      record1roleid: course,
      record2id: ada,
      record2roleid: instructor,
    });
  });

  /** That the plan's copy is connected, in the same roles, to one new Ada. */
  function expectCopiedContact(id: string) {
    const [[near, far, role]] = from(id) as [string[]];
    expect([from(id).length, near, role]).to.eql([1, course, instructor]);
    expect(far).not.to.equal(ada);
    expect(simulator.row('contact', far!)!.fullname).to.equal('Ada Okoye');
    expect(from(far!)).to.eql([[instructor, id, course]]);
    expect(from(ada)).to.have.length(1);
  }

  it('copies the far end, from either side of the pair', async () => {
    expectCopiedContact(
      (await kit.clone(fetchOf('kit_plan', connections('record1id', ENDS + person('record2id'))))).id,
    );
    expectCopiedContact(
      (await kit.clone(fetchOf('kit_plan', connections('record2id', person('record1id'))))).id,
    );
  });

  it('keeps the far end for "associate", or when nothing describes it', async () => {
    for (const inside of [person('record2id', 'clone-behaviour="associate"'), '']) {
      const { id } = await kit.clone(
        fetchOf('kit_plan', connections('record1id', columns('description') + inside)),
      );
      expect(from(id)).to.eql([[course, ada, instructor]]);
    }
  });

  it('copies a mirrored pair once', async () => {
    const both =
      connections('record1id', ENDS + person('record2id')) +
      connections('record2id', ENDS + person('record1id'));
    const { id, records } = await kit.clone(fetchOf('kit_plan', both));
    expectCopiedContact(id);
    expect(records.find(({ table }) => table === 'connection')!.count).to.equal(1);
  });

  describe('as a configuration of their own, with both ends and a filter on the role', () => {
    const block = () =>
      fetchOf(
        'connection',
        `${ENDS}<filter>[<condition attribute="record2roleid" operator="eq" value="{${instructor}}" />]</filter>` +
          person('record2id') +
          link('kit_plan', 'kit_planid', 'record1id', columns('kit_code')),
      );
    beforeEach(() => {
      simulator.insert('connection', {
        record1id: kit.id,
        record2id: simulator.insert('contact', { lastname: 'No role' }),
      });
    });

    it('merges into a plan', async () => {
      const config = fetchOf(
        'kit_plan',
        NAME + link('connection', 'record1id', 'kit_planid', '', 'merge-config-id="people"'),
      );
      const { id } = await kit.clone(config, { resolveConfig: block });
      expectCopiedContact(id);
      expect(kit.count('kit_plan')).to.equal(2);
      expect(simulator.row('kit_plan', id)).to.include({
        kit_name: 'Spring',
        kit_code: 'S-1',
        kit_size: null,
      });
    });

    it('starts from one of its ends', async () => expectCopiedContact((await kit.clone(block())).id));

    it('starts from a connection', async () => {
      const { id } = await kit.clone(block(), { table: 'connection', recordId: connectionId });
      const planId = simulator.row('connection', id)!.record1id as string;
      expect(planId).not.to.equal(kit.id);
      expectCopiedContact(planId);
    });
  });
});
