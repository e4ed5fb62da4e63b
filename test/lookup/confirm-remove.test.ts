import { expect } from '@open-wc/testing';
import { press, useLookups } from './harness.js';

const { scene, writes } = useLookups();

describe('confirm-remove', () => {
  async function enrolled(kindName = 'custom', attributes = {}) {
    const made = scene(kindName);
    made.link(made.ids[0], made.ids[1]);
    const field = await made.mount({ 'confirm-remove': true, ...attributes });
    field.input.focus();
    return { ...made, field };
  }

  it('asks at the second Backspace, says what goes with the link, and takes no third for a yes', async () => {
    const { field } = await enrolled();
    await press('Backspace', 'Backspace', 'Backspace');
    await field.settled();
    expect(field.alerts).to.equal('Remove Zither? Its Enrollment record will be deleted, with all its data.');
    expect([field.tags, writes(), field.events.change]).to.eql([['Zinc', 'Zither'], [], []]);
    await expect(field.element).to.be.accessible();
  });

  for (const key of ['Enter', 'Escape'])
    it(`keeps the record on ${key}, and returns to its tag`, async () => {
      const { field } = await enrolled();
      await press('Backspace', 'Delete', key);
      await field.settled();
      expect([field.alerts, writes(), field.focusedName]).to.eql(['', [], 'Remove Zither']);
    });

  it('removes on a yes by keyboard, and keeps the focus in the field', async () => {
    const { field, ids, linked } = await enrolled();
    await press('Backspace', 'Backspace', 'ArrowLeft', 'Enter');
    await field.settled();
    expect([linked(), field.alerts, field.events.change.length]).to.eql([[ids[0]], '', 1]);
    expect(field.focusedName).to.equal('input');
  });

  it('asks for a click too, about the last tag clicked', async () => {
    const { field, ids, linked } = await enrolled('many-to-many');
    await field.remove('Zither');
    await field.remove('Zinc');
    expect(field.alerts).to.equal('Remove Zinc?');
    await field.use('Remove');
    expect([linked(), field.focusedName]).to.eql([[ids[1]], 'input']);
  });

  it('does not ask a script, and drops a question that no longer applies', async () => {
    const { field, ids, linked } = await enrolled();
    await field.remove('Zinc');
    await field.element.deselect(ids[0]);
    expect([linked(), field.alerts]).to.eql([[ids[1]], '']);
    await field.remove('Zither');
    for (const readonly of [true, false]) {
      field.element.readonly = readonly;
      await field.settled();
      expect(field.alerts).to.equal('');
    }
  });

  it('does not ask again after Clear all has', async () => {
    const { field, linked } = await enrolled('custom', { 'allow-select-all': true });
    await field.open();
    await field.use('Clear all');
    await field.use('Remove');
    expect(linked()).to.be.empty;
  });
});
