import { expect, waitUntil } from '@open-wc/testing';
import { useSimulator } from '../support/simulator.js';
import { fakeForm } from './fake-form.js';
import { indicator, mount } from './harness.js';

const TABLE = 'poly_servicerequest';

describe('<poly-steps> on a choice column', () => {
  const sim = useSimulator();
  const request = (index = 0) => sim.rows(TABLE)[index].poly_servicerequestid as string;
  const stored = (column = 'poly_stage') => sim.row(TABLE, request())![column];
  const writes = () => sim.requests.filter(({ method }) => method === 'PATCH');
  const settings = () => ({
    orgUrl: sim.orgUrl,
    table: TABLE,
    recordId: request(),
    choiceColumn: 'poly_stage',
  });
  const bound = (more = {}) => indicator({ ...settings(), ...more });

  it('shows the options with the value as current, and moves the value', async () => {
    const steps = await bound({ recordId: `{${request().toUpperCase()}}`, choiceColumn: ' Poly_Stage ' });
    expect([steps.titles, steps.at]).to.eql([['New', 'Assigned', 'In Progress', 'Resolved'], 'Assigned']);
    expect(steps.part('list').ariaLabel).to.equal('Stage');
    await steps.choose('Resolved');
    expect([stored(), steps.at, steps.element.current]).to.eql([4, 'Resolved', '4']);
  });

  it("labels them in the element's language, else in the user's", async () => {
    sim.update('usersettings', sim.userId, { uilanguageid: 1031 });
    const steps = await bound({ lang: 'ja' });
    expect(steps.at).to.equal('Zugewiesen');
    await steps.set({ lang: 'en-GB' });
    expect(steps.at).to.equal('Assigned');
  });

  it('stays put and says why when the move is refused', async () => {
    const steps = await bound();
    let changes = 0;
    steps.box.addEventListener('change', () => changes++);
    sim.deny(TABLE, 'Write');
    await steps.choose('Resolved');
    expect(steps.alert).to.equal(
      'Could not move to “Resolved”. You do not have the Write privilege on Service Request.',
    );
    expect([stored(), steps.at, changes, steps.errors.map(({ code }) => code)]).to.eql([
      2,
      'Assigned',
      0,
      ['forbidden'],
    ]);
    sim.allowAll();
    await steps.choose('Resolved');
    expect([stored(), steps.alert, changes]).to.eql([4, '', 1]);
  });

  it('writes once, and shows the old step, while a move is under way', async () => {
    const steps = await bound();
    const release = sim.addFault({ match: 'PATCH', hang: true });
    for (const title of ['In Progress', 'Resolved']) await steps.point(steps.step(title));
    expect(steps.at).to.equal('Assigned');
    release();
    await steps.settled();
    expect([writes().length, steps.at]).to.eql([1, 'In Progress']);
  });

  it('writes nothing for a cancelled move, or for a step that the app sets', async () => {
    const steps = await bound();
    steps.box.addEventListener('poly-step-change', (event) => event.preventDefault());
    await steps.choose('Resolved');
    await steps.set({ current: '3' });
    expect([writes(), steps.at]).to.eql([[], 'Assigned']);
  });

  it('does not bring a deleted record back', async () => {
    const steps = await bound();
    sim.remove(TABLE, request());
    await steps.choose('New');
    expect(steps.alert).to.include('has been deleted');
    expect(sim.rows(TABLE)).to.have.length(1);
  });

  it('has no current step for an empty column, and when linear skips none', async () => {
    sim.update(TABLE, request(), { poly_stage: null });
    const steps = await bound({ linear: true });
    expect([steps.at, steps.buttons]).to.eql(['', ['New']]);
    await steps.choose('New');
    expect([stored(), steps.buttons]).to.eql([1, ['New', 'Assigned']]);
  });

  it('says so when the value is not an option', async () => {
    sim.update(TABLE, request(), { poly_stage: 9 });
    expect((await bound()).notices).to.equal('The record has the value 9, which is not one of the steps.');
  });

  it('changes the state along with a status reason', async () => {
    await (await bound({ choiceColumn: 'statuscode' })).choose('Inactive');
    expect([stored('statecode'), stored('statuscode')]).to.eql([1, 2]);
  });

  it('takes roles from items, and shows no other step as current in place of a hidden one', async () => {
    const steps = await bound({ items: [{ id: 2, roles: 'Manager' }] });
    expect([steps.titles, steps.at, steps.states[0]]).to.eql([
      ['New', 'In Progress', 'Resolved'],
      '',
      'complete',
    ]);
    await steps.set({ userRoles: 'Manager' });
    expect(steps.at).to.equal('Assigned');
  });

  it("checks an option's panel before it writes", async () => {
    const markup =
      '<poly-steps linear><poly-step id="2"><input name="who" required /></poly-step></poly-steps>';
    const steps = await mount(markup, settings());
    await steps.press('next');
    expect([stored(), steps.states[1]]).to.eql([2, 'error']);
    steps.field('who').value = 'Zoë';
    await steps.press('next');
    expect([stored(), steps.shownPanels]).to.eql([3, []]);
  });

  it('shows only the latest record, whichever answer comes last', async () => {
    const steps = await bound({ recordId: request(1) });
    const release = sim.addFault({ match: request(0), hang: true });
    steps.element.recordId = request(0);
    await waitUntil(() => sim.requests.some(({ url }) => url.includes(request(0))), '', { timeout: 10_000 });
    await steps.set({ recordId: request(1) });
    release();
    await steps.settled();
    expect([steps.at, steps.errors]).to.eql(['New', []]);
  });

  it('does not take a move of the last record for one of the next', async () => {
    const steps = await bound();
    const release = sim.addFault({ match: 'PATCH', hang: true });
    const moving = steps.element.goTo(4);
    steps.element.recordId = request(1);
    await steps.element.updateComplete;
    release();
    expect(await moving).to.be.false;
    await steps.settled();
    expect([stored(), steps.at]).to.eql([4, 'New']);
  });

  it('forgets a record that was unbound while it was off the page', async () => {
    const steps = await bound();
    steps.element.remove();
    await steps.set({ choiceColumn: undefined, items: ['1', '3'] });
    steps.box.append(steps.element);
    await steps.settled();
    await steps.choose('3');
    expect([writes(), steps.at]).to.eql([[], '3']);
  });

  it('offers to retry a failed load', async () => {
    sim.deny(TABLE, 'Read');
    const steps = await bound();
    expect(steps.alert).to.include('The steps could not be loaded. You do not have the Read privilege');
    sim.allowAll();
    await steps.press('notice-action');
    expect([steps.alert, steps.at]).to.eql(['', 'Assigned']);
  });

  for (const [wrong, message] of [
    [{ choiceColumn: 'poly_name' }, 'poly_category, poly_priority, poly_stage'],
    [{ table: undefined }, 'The setting table is missing.'],
    [{ recordId: '17' }, 'The setting record-id has the value “17”'],
    [{ process: '' }, 'not both'],
  ] as const)
    it(`names a bad setting: ${message}`, async () => {
      const steps = await bound(wrong);
      expect(steps.alert).to.include(message);
      expect(steps.errors.map(({ code }) => code)).to.eql(['configuration']);
    });

  describe("on the host's form", () => {
    async function onForm(options: Parameters<typeof fakeForm>[2], more = {}) {
      const form = fakeForm(sim.orgUrl, request(), options);
      return {
        form,
        steps: await indicator({ hostOverride: form.host, choiceColumn: 'poly_stage', ...more }),
      };
    }

    it("shows and sets the form's field, and leaves the saving to the form", async () => {
      const { form, steps } = await onForm({ stage: 3 });
      expect(steps.at).to.equal('In Progress');
      const seen: unknown[] = [];
      form.field.addOnChange(() => seen.push(form.field.getValue()));
      await steps.choose('Resolved');
      expect([seen, writes(), steps.at]).to.eql([[4], [], 'Resolved']);
      form.field.setValue(1);
      form.field.fireOnChange();
      await steps.settled();
      expect(steps.at).to.equal('New');
    });

    it("stays put when the form's script undoes the change", async () => {
      const { form, steps } = await onForm({ stage: 3 });
      form.field.addOnChange(() => form.field.setValue(3));
      await steps.choose('Resolved');
      expect([steps.at, steps.alert]).to.eql([
        'In Progress',
        'Could not move to “Resolved”. The form did not accept the change.',
      ]);
    });

    for (const lock of ['locked', 'secured', 'inactive'])
      it(`only shows a field that is ${lock}`, async () => {
        const { steps } = await onForm({ stage: 3, [lock]: true });
        expect([steps.at, steps.buttons]).to.eql(['In Progress', []]);
      });

    it('writes directly to a column that the form lacks, or to another record', async () => {
      await (await onForm({})).steps.choose('Resolved');
      const { form, steps } = await onForm({ stage: 3 }, { recordId: request(1) });
      await steps.choose('Assigned');
      expect([sim.rows(TABLE).map((row) => row.poly_stage), form.field.getValue()]).to.eql([[4, 2], 3]);
    });

    it('does not offer a move that an unsaved record could not keep', async () => {
      const { form, steps } = await onForm({ unsaved: true });
      expect([steps.buttons, steps.notices]).to.eql([[], 'Save the record first.']);
      form.save();
      await steps.settled();
      expect([steps.at, steps.buttons.length]).to.eql(['Assigned', 4]);
    });

    it('lets go of the form when removed', async () => {
      const { form, steps } = await onForm({ stage: 3 });
      expect(form.listeners()).to.be.above(0);
      steps.element.remove();
      expect(form.listeners()).to.equal(0);
    });
  });
});
