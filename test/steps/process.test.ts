import { expect } from '@open-wc/testing';
import { useSimulator } from '../support/simulator.js';
import { fakeForm } from './fake-form.js';
import { indicator } from './harness.js';

const TABLE = 'poly_servicerequest';
const FLOW = 'poly_requestprocess';
const PATH = ['Identify', 'Research', 'Escalate', 'Resolve', 'Close'];

describe('<poly-steps> on a business process flow', () => {
  const sim = useSimulator();
  const request = () => sim.rows(TABLE)[0].poly_servicerequestid as string;
  const instance = () => sim.rows(FLOW)[0];
  const instanceId = () => instance().businessprocessflowinstanceid as string;
  const stageId = (stagename: string) => sim.rows('processstage', { stagename })[0].processstageid as string;
  const stored = () => sim.row('processstage', instance().activestageid as string)!.stagename;
  const writes = () => sim.requests.filter(({ method }) => method === 'PATCH');
  const bound = (more = {}) =>
    indicator({ orgUrl: sim.orgUrl, table: TABLE, recordId: request(), process: '', ...more });

  it('shows the active path and stage, and offers only the neighbours', async () => {
    const steps = await bound();
    expect([steps.titles, steps.at, steps.buttons]).to.eql([PATH, 'Research', PATH.slice(0, 3)]);
    expect(steps.part('list').ariaLabel).to.equal('Service Request Process');
    expect(await steps.element.goTo(stageId('Resolve'))).to.be.false;
    await steps.settled();
    expect([writes(), steps.alert]).to.eql([
      [],
      'Could not move to “Resolve”. It is only possible to move one step at a time.',
    ]);
    await expect(steps.element).to.be.accessible();
  });

  it('moves back and forth to the end, and finishes', async () => {
    const steps = await bound();
    await steps.press('back');
    expect(stored()).to.equal('Identify');
    expect(steps.step('Identify').contains(steps.focused)).to.be.true;
    for (const stage of PATH.slice(1)) {
      await steps.press('next');
      expect([stored(), steps.at]).to.eql([stage, stage]);
    }
    await steps.press('finish');
    expect(instance()).to.include({ statecode: 1, statuscode: 2, traversedpath: PATH.map(stageId).join() });
    expect([steps.finishes, steps.notices, steps.buttons]).to.eql([1, 'This process is finished.', []]);
    expect(new Set(steps.states)).to.eql(new Set(['complete']));
  });

  it("stays put with a plug-in's reason", async () => {
    const steps = await bound();
    sim.addFault({ match: 'PATCH', status: 400, code: '0x80040265', message: 'Name an owner first.' });
    await steps.choose('Escalate');
    expect(steps.alert).to.equal('Could not move to “Escalate”. The server refused it: Name an owner first.');
    expect([stored(), steps.at]).to.eql(['Research', 'Research']);
  });

  it('shows the new path when the branch changed behind its back', async () => {
    const steps = await bound();
    sim.update(TABLE, request(), { poly_priority: 1 });
    await steps.press('next');
    expect([steps.at, steps.titles.includes('Escalate'), steps.errors.length]).to.eql(['Research', false, 1]);
    await steps.press('next');
    expect(stored()).to.equal('Resolve');
  });

  it("does not undo someone else's move", async () => {
    const steps = await bound();
    const traversedpath = PATH.slice(0, 4).map(stageId).join();
    sim.update(FLOW, instanceId(), { activestageid: stageId('Resolve'), traversedpath });
    await steps.press('next');
    expect([stored(), steps.at, steps.errors[0].code]).to.eql(['Resolve', 'Resolve', 'conflict']);
  });

  it('counts a move whose answer was lost', async () => {
    const steps = await bound();
    sim.addFault({ match: 'PATCH', drop: 'reply' });
    await steps.press('next');
    expect([stored(), steps.at, steps.errors]).to.eql(['Escalate', 'Escalate', []]);
  });

  it('only shows a process that was abandoned, and says when there is none', async () => {
    sim.update(FLOW, instanceId(), { statecode: 1, statuscode: 3 });
    const steps = await bound();
    expect([steps.at, steps.buttons, steps.notices]).to.eql(['Research', [], 'This process was abandoned.']);
    sim.remove(FLOW, instanceId());
    await steps.element.refresh();
    await steps.settled();
    expect([steps.titles, steps.errors]).to.eql([[], []]);
    expect(steps.notices).to.include('no business process flow');
  });

  it('takes the last used flow, or the one named', async () => {
    sim.defineProcess({ name: 'kit_audit', displayName: 'Audit', table: TABLE, stages: ['Sample'] });
    sim.insert('kit_audit', { bpf_poly_servicerequestid: request() });
    const steps = await bound();
    expect(steps.at).to.equal('Sample');
    for (const process of ['service request process', FLOW, `{${instance().processid}}`]) {
      await steps.set({ process });
      expect(steps.at).to.equal('Research');
    }
    await steps.set({ process: 'Sales' });
    expect(steps.alert).to.include('The valid values are Audit and Service Request Process.');
  });

  it("enters another table's stage only once the process has its record", async () => {
    const stages = ['Plan', { name: 'Teach', table: 'poly_class' }];
    sim.defineProcess({ name: 'kit_launch', displayName: 'Launch', table: 'poly_topic', stages });
    const steps = await bound({ table: 'poly_topic', recordId: sim.insert('poly_topic') });
    await steps.press('next');
    expect(steps.alert).to.include('belongs to another table');
    const id = sim.rows('kit_launch')[0].businessprocessflowinstanceid as string;
    sim.update('kit_launch', id, { bpf_poly_classid: sim.insert('poly_class') });
    await steps.element.refresh();
    await steps.press('next');
    expect(steps.at).to.equal('Teach');
  });

  it('does not pass or finish before a stage that the user may not see', async () => {
    const steps = await bound({ items: PATH.slice(2).map((id) => ({ id, roles: 'Manager' })) });
    expect(steps.titles).to.eql(PATH.slice(0, 2));
    await steps.press('finish');
    expect([writes(), steps.finishes, steps.errors.length]).to.eql([[], 0, 1]);
  });

  describe("in the host's process bar", () => {
    async function onForm(options = {}) {
      const flow = { id: instanceId(), stages: PATH.map(stageId), at: 1 };
      const form = fakeForm(sim.orgUrl, request(), { flow, ...options });
      return { form, flow, steps: await indicator({ hostOverride: form.host, process: true }) };
    }

    it('moves and finishes through the form, and shows its moves', async () => {
      const { form, flow, steps } = await onForm();
      await steps.press('next');
      expect([flow.at, steps.at]).to.eql([2, 'Escalate']);
      form.process!.moveNext(() => undefined);
      await steps.press('next');
      await steps.press('finish');
      expect([form.bar.status, steps.at, writes()]).to.eql(['finished', 'Close', []]);
    });

    for (const [answer, reason] of Object.entries({
      stageGate: 'A required column of the current stage is empty.',
      dirtyForm: 'Save the record first.',
      preventDefault: 'The form did not accept the change.',
    }))
      it(`explains the form's answer ${answer}`, async () => {
        const { form, steps } = await onForm();
        form.bar.answer = answer;
        await steps.press('next');
        expect([steps.at, steps.alert]).to.eql(['Research', `Could not move to “Escalate”. ${reason}`]);
      });

    it('starts with the first save', async () => {
      const { form, steps } = await onForm({ unsaved: true });
      expect(steps.notices).to.equal('The process starts when the record is saved.');
      form.save();
      await steps.settled();
      expect(steps.at).to.equal('Research');
    });
  });
});
