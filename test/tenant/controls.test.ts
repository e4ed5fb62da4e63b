import { expect } from '@open-wc/testing';
import { BEHAVIOURS } from '../../src/simulator/index.js';
import { mount, useLookups } from '../lookup/harness.js';
import { mount as mountChart, ROOMY } from '../org-chart/harness.js';
import { indicator } from '../steps/harness.js';

describe('the controls on a real tenant', () => {
  const { sim, make, scene } = useLookups();
  const first = (table, index = 0) => sim.rows(table)[index][`${table}id`] as string;
  const field = (table, relationship, more = {}) =>
    mount({ 'org-url': sim.orgUrl, table, 'record-id': first(table), relationship, label: 'Field', ...more });

  describe('<poly-lookup>', () => {
    it('shows every member of a marketing list, and removes only the one', async () => {
      const members = () => sim.linked('listcontact_association', first('list'));
      const names = members().map((id) => sim.row('contact', id)!.fullname);
      const lookup = await field('list', 'listcontact_association');
      expect(lookup.tags).to.have.members(names).and.have.length(3);
      await lookup.remove(names[0]);
      expect([lookup.tags.length, members().length]).to.eql([2, 2]);
    });

    it('shows a contact’s lists, from the other side', async () => {
      const [id] = sim.linked('listcontact_association', first('list'));
      const lookup = await mount({
        'org-url': sim.orgUrl,
        table: 'contact',
        'record-id': id,
        relationship: 'listcontact_association',
      });
      expect(lookup.tags).to.eql(['Alumni newsletter']);
    });

    it('shows only its own relationship’s rows of a shared intersect table', async () => {
      expect((await field('campaign', 'campaignlist_association')).tags).to.eql(['Alumni newsletter']);
      expect((await field('campaign', 'campaignproduct_association')).tags).to.eql([
        'Evening course pass',
        'Summer school',
      ]);
      expect((await field('campaign', 'campaigncampaign_association')).tags).to.eql([]);
      expect((await field('list', 'listaccount_association')).tags).to.eql([]);
    });

    it('still shows that a link of its own cannot be read', async () => {
      sim.denyRow('list', first('list'), 'Read');
      expect((await field('campaign', 'campaignlist_association')).tags).to.eql(['No access']);
    });

    for (const value of BEHAVIOURS.systemLinks)
      it(`links a product, or says why not, where such links are ${value}`, async () => {
        sim.behaviours.systemLinks = value;
        const lookup = await field('campaign', 'campaignproduct_association');
        await lookup.pick('Library card');
        const count = value === 'supported' ? 3 : 2;
        expect([
          lookup.tags.length,
          sim.linked('campaignproduct_association', first('campaign')).length,
        ]).to.eql([count, count]);
        expect(/Library card.*not supported/.test(lookup.alerts)).to.equal(value === 'refused');
      });

    for (const value of BEHAVIOURS.fetchXmlDecoding)
      for (const [typed, name] of [
        ['*acc', 'Zaccount'],
        ['C++', 'C++ Basics'],
        ['Z 100%25', 'Z 100%25 wool'],
      ])
        it(`finds “${typed}” where FetchXML is decoded ${value}`, async () => {
          sim.behaviours.fetchXmlDecoding = value;
          const lookup = await scene('many-to-many', [name, 'C   Basics', 'Z 100% wool']).mount();
          await lookup.search(typed);
          expect(lookup.options)
            .to.include(name)
            .and.not.include('C   Basics')
            .and.not.include('Z 100% wool');
        });

    it('says in its own words that a search with a leading wildcard was refused', async () => {
      sim.behaviours.leadingWildcard = 'throttled';
      const lookup = await scene().mount();
      await lookup.search('*inc');
      expect(lookup.element.shadowRoot.textContent)
        .to.contain('too costly')
        .and.not.contain('Query Throttling');
    });

    it('names the right that is missing on a record that is shared read-only', async () => {
      const { ids, mount: mountField } = scene();
      sim.update('poly_category', ids[0], { ownerid: first('systemuser', 1) });
      sim.setDepth('poly_category', 'Basic');
      sim.share('poly_category', ids[0], 'Read');
      const lookup = await mountField();
      await lookup.pick('Zinc');
      expect(lookup.alerts).to.contain('You do not have Append access to this record.');
    });

    it('shows the message of a plug-in, whatever its status', async () => {
      const lookup = await scene().mount();
      for (const status of [400, 404, 412, 429, 503]) {
        const remove = sim.addPlugin({
          table: 'poly_category',
          on: 'Associate',
          status,
          message: `Rule ${status}.`,
        });
        await lookup.pick('Zinc');
        expect([lookup.tags, lookup.alerts.includes(`Rule ${status}.`)]).to.eql([[], true]);
        remove();
      }
    });

    it('writes no junction row through a lookup that the system sets', async () => {
      sim.defineLookup({
        name: 'kit_auto',
        table: 'poly_enrollment',
        column: 'kit_courseid',
        target: 'poly_course',
        readOnly: true,
      });
      make('poly_class', 'Zumba');
      const lookup = await field('poly_course', 'kit_auto', { relationship2: 'poly_class_enrollments' });
      await lookup.pick('Zumba');
      expect(lookup.alerts).to.contain('kit_courseid of poly_enrollment is set by the system');
      expect([lookup.tags, sim.rows('poly_enrollment').length]).to.eql([[], 15]);
    });

    it('never shows a picture’s data as a name', async () => {
      const view = '<fetch><entity name="contact"><attribute name="entityimage"/></entity></fetch>';
      const lookup = await field('list', 'listcontact_association', { 'lookup-view': view });
      await lookup.open();
      const names = sim.rows('contact').map(({ fullname }) => fullname);
      expect(names).to.include.members(lookup.options);
      expect(lookup.options).not.to.be.empty;
    });

    it('suggests no helper column, and none of a user’s bookkeeping relationships', async () => {
      make('poly_course', 'Any');
      const columns = await field('poly_course', 'poly_course_category', { 'group-by': 'createdbyyominam' });
      await columns.search('a');
      expect(columns.element.shadowRoot.textContent).to.contain('createdby').and.not.contain('yominame');
      const users = await field('systemuser', 'lk_createdby');
      expect(users.alerts).to.contain('systemuserroles_association').and.not.contain('plat_');
    });
  });

  describe('<poly-org-chart>', () => {
    const users = (more = {}) => mountChart({ orgUrl: sim.orgUrl, table: 'systemuser', ...more }, ROOMY);

    it('opens on people, among service accounts and leavers', async () => {
      for (let index = 0; index < 120; index++) {
        sim.insert('systemuser', {
          firstname: '#',
          lastname: `App ${index}`,
          applicationid: crypto.randomUUID(),
        });
        sim.insert('systemuser', { firstname: 'Aaron', lastname: `Left ${index}`, isdisabled: true });
      }
      const chart = await users();
      expect(chart.names[0]).to.equal('Amara Okafor');
      expect(chart.names.filter((name) => /^#|SYSTEM|INTEGRATION|Support User/.test(name))).to.eql([]);
      expect(await chart.search('# App')).to.eql([]);
    });

    it('shows at the top a person whose manager is a service account', async () => {
      const service = sim.insert('systemuser', { firstname: 'Aa', lastname: 'Service', accessmode: 4 });
      const id = sim.insert('systemuser', {
        firstname: 'Aab',
        lastname: 'Person',
        parentsystemuserid: service,
      });
      const shown = async (more) => (await users(more)).names.filter((name) => /^Aab? /.test(name));
      expect([await shown({}), await shown({ focusId: id })]).to.eql([['Aab Person'], ['Aab Person']]);
      expect(await shown({ focusId: service })).to.contain('Aa Service');
    });

    it('leaves it to a view which users are shown', async () => {
      const lookupView =
        '<fetch><entity name="systemuser"><filter><condition attribute="applicationid" operator="not-null"/></filter></entity></fetch>';
      expect((await users({ lookupView })).names[0]).to.equal('# Analytics Gateway');
    });

    it('keeps a search’s hit when its wider query is refused', async () => {
      sim.behaviours.leadingWildcard = 'throttled';
      sim.insert('systemuser', { firstname: 'Quillon', lastname: 'Vane', parentsystemuserid: sim.userId });
      const chart = await users();
      expect([await chart.search('Quillon'), chart.alert]).to.eql([['Quillon Vane'], '']);
    });

    it('does not say “No matches” when it could not search inside names', async () => {
      sim.behaviours.leadingWildcard = 'throttled';
      const chart = await users();
      expect(await chart.search('kafor')).to.eql([]);
      expect(chart.element.shadowRoot.textContent).to.contain('too costly');
    });
  });

  describe('<poly-steps>', () => {
    const steps = (table, choiceColumn, recordId = first(table)) =>
      indicator({ orgUrl: sim.orgUrl, table, recordId, choiceColumn }, 1400);
    const offered = ({ element }) =>
      [...element.shadowRoot.querySelectorAll('button.face [part=title]')].map((each) =>
        each.textContent.trim(),
      );
    const textOf = ({ element }, title) =>
      [...element.shadowRoot.querySelectorAll('li')].find((each) => each.textContent.includes(title))
        .textContent;

    it('shows beforehand that a case is resolved on its form, and makes the other moves', async () => {
      const status = await steps('incident', 'statuscode');
      expect(offered(status)).to.eql([
        'In Progress',
        'On Hold',
        'Waiting for Details',
        'Researching',
        'Cancelled',
      ]);
      expect(textOf(status, 'Problem Solved')).to.contain('On the form only');
      expect(await status.element.goTo('5')).to.equal(false);
      await status.element.whenSettled();
      expect(status.alert).to.equal(
        'Could not move to “Problem Solved”. Make this move on the record’s form.',
      );
      await status.choose('Cancelled');
      expect(sim.rows('incident')[0]).to.include({ statecode: 2, statuscode: 6 });
      expect(offered(await steps('incident', 'statecode'))).to.eql(['Active', 'Cancelled']);
    });

    it('words the refusal itself for any other table with such a state', async () => {
      sim.addFault({
        match: 'PATCH',
        status: 400,
        code: '0x80040216',
        message: 'This message can not be used to set the state of x to won.',
      });
      const status = await steps('poly_course', 'statuscode');
      await status.choose('Inactive');
      expect(status.alert).to.equal('Could not move to “Inactive”. Make this move on the record’s form.');
    });

    describe('with hidden options and transitions', () => {
      let id;
      beforeEach(() => {
        const options = [
          { value: 1, label: 'Draft', state: 0, transitions: [3] },
          { value: 2, label: 'Parked', state: 0, hidden: true },
          { value: 3, label: 'Review', state: 0, transitions: [1, 5] },
          { value: 4, label: 'Dropped', state: 1 },
          { value: 5, label: 'Done', state: 1 },
        ];
        sim.defineTable({ name: 'kit_job', columns: { statuscode: { type: 'status', options } } });
        id = sim.insert('kit_job');
      });

      it('offers only the moves that are allowed from where the record is', async () => {
        const status = await steps('kit_job', 'statuscode');
        expect([status.titles, offered(status)]).to.eql([
          ['Draft', 'Review', 'Dropped', 'Done'],
          ['Draft', 'Review'],
        ]);
        await status.choose('Review');
        expect(offered(status)).to.eql(['Draft', 'Review', 'Done']);
      });

      it('shows a hidden option while the record has it', async () => {
        sim.update('kit_job', id, { statuscode: 2 });
        expect((await steps('kit_job', 'statuscode')).at).to.equal('Parked');
      });

      it('changes the state by way of a status reason that is allowed', async () => {
        expect(offered(await steps('kit_job', 'statecode'))).to.eql(['Active']);
        sim.update('kit_job', id, { statuscode: 3 });
        await (await steps('kit_job', 'statecode')).choose('Inactive');
        expect(sim.row('kit_job', id)).to.include({ statecode: 1, statuscode: 5 });
      });
    });

    it('shows a flow to a user who may read only their own processes', async () => {
      sim.setDepth('workflow', 'Basic', 'Read');
      const flow = await indicator({
        orgUrl: sim.orgUrl,
        table: 'poly_servicerequest',
        recordId: first('poly_servicerequest'),
        process: '',
      });
      expect([flow.at, flow.alert]).to.eql(['Research', '']);
    });
  });
});
