// A lenient stand-in would let every other test pass, so its switches are tested with a control that only logs calls.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { BOTH, FORM, INPUTS, TEXT, useCourseForm } from './course.mjs';

function registerProbe() {
  window.log = [];
  class Probe {
    init(context, notify) {
      Object.assign(this, { context, notify, first: context.parameters.boundField.raw });
      window.log.push('init');
    }
    updateView(context) {
      this.context = context;
    }
    getOutputs() {
      return { boundField: 'Given' };
    }
    destroy() {
      window.log.push('destroy');
    }
  }
  for (const name of ['PolyLookup', 'Steps'])
    window.ComponentFramework.registerControl(`PolyKit.${name}`, Probe);
}

describe('the stand-in form', () => {
  const { app, saved } = useCourseForm();

  /** What the action gives with no switch named, and with these. */
  async function compare(switches, action, options = { id: saved(['Kites']) }, name = 'PolyLookup') {
    const results = [];
    for (const each of [{}, switches]) {
      await app.open({ ...FORM, ...options, ...each }, []);
      await app.page.evaluate(registerProbe);
      await app.place(name, ...(name === 'Steps' ? [{}, { boundField: TEXT }] : [INPUTS, BOTH]));
      await app.settled();
      results.push(await app.read(action));
    }
    return results;
  }
  const logAfter = (command) => `async (form) => (log.length = 0, await ${command}, log.join())`;

  it('destroys the control of a tab that is left, and one that is hidden', async () => {
    const leave = logAfter(
      `(form.showTab('Details'), form.showTab('General'), form.update({ hidden: true }))`,
    );
    assert.deepEqual(await compare({ hiddenControl: 'kept' }, leave), ['destroy,init,destroy', '']);
  });

  it("wipes a destroyed control's properties", async () => {
    const isKept = (_, cell) => [cell.control, cell.destroy()][0].notify !== undefined;
    assert.deepEqual(await compare({ properties: 'kept' }, isKept), [false, true]);
  });

  it('takes outputs late, and may lose them', async () => {
    const around = (form, cell) => {
      cell.control.notify();
      const atOnce = form.values.poly_categoriestext;
      cell.destroy();
      return `${atOnce} ${form.values.poly_categoriestext}`;
    };
    assert.deepEqual(await compare({ outputs: 'late', autosave: 'off' }, around), [
      'Kites Kites',
      'Kites Given',
    ]);
    assert.equal((await compare({ outputs: 'at once' }, around))[1], 'Given Given');
  });

  it('gives values late', async () => {
    assert.deepEqual(await compare({ values: 'at once' }, (_, cell) => cell.control.first), [null, 'Kites']);
  });

  it('hides the label', async () => {
    const label = (_, { control }) => control.context.mode.label;
    assert.deepEqual(await compare({ label: 'shown' }, label), ['', 'Field label']);
  });

  it('reuses the control for the next record, and makes a new one at the first save', async () => {
    assert.deepEqual(await compare({ nextRecord: 'new control' }, logAfter('form.load()')), [
      '',
      'destroy,init',
    ]);
    const options = { boundColumn: 'optional' };
    assert.deepEqual(await compare({ firstSave: 'same control' }, logAfter('form.save()'), options), [
      'destroy,init',
      '',
    ]);
  });

  it('has an Xrm.Page of another form, or none', async () => {
    const whose = (form) => {
      const id = window.Xrm?.Page.data.entity.getId();
      return id && id.toLowerCase().includes(form.options.id) ? 'own' : (id?.length ?? 'none');
    };
    assert.deepEqual(await compare({ xrmPage: 'own' }, whose), [0, 'own']);
    assert.equal((await compare({ xrmPage: 'another record' }, whose))[1], 38);
    assert.equal((await compare({ xrmPage: 'missing' }, whose))[1], 'none');
  });

  it('keeps the same Xrm.Page for the next record, and reports a save last', async () => {
    const options = { id: saved(['Kites']), xrmPage: 'own' };
    const isSame = async (form) => window.Xrm.Page === (await form.load(), window.Xrm.Page);
    assert.deepEqual(await compare({ formContext: 'new' }, isSame, options), [true, false]);
    const close = logAfter(
      `(Xrm.Page.data.entity.addOnPostSave(() => log.push('saved')), form.save('close'))`,
    );
    assert.deepEqual(await compare({ saveEvent: 'first' }, close, options), [
      'destroy,saved',
      'saved,destroy',
    ]);
  });

  it('gives the wrong type for a mixed type group', async () => {
    const type = (_, { control }) => control.context.parameters.boundField.type;
    assert.deepEqual(await compare({ propertyType: 'right' }, type, undefined, 'Steps'), [
      'OptionSet',
      'SingleLine.Text',
    ]);
  });

  it('refuses what the modern designer would', async () => {
    const refusals = (form, { placement }) =>
      [
        { inputs: { placeholder: 'x'.repeat(101) } },
        { inputs: { lookupView: 'x'.repeat(2001) } },
        { bind: { entityId: 'poly_courseid' } },
        { inputs: { placeholder: 'x'.repeat(100), lookupView: 'x'.repeat(2000) } },
      ].map((change) => {
        try {
          return !form.add({ ...placement, ...change });
        } catch ({ message }) {
          return message.includes('modern designer');
        } finally {
          form.cells.pop().destroy();
        }
      });
    assert.deepEqual(await compare({ formDesigner: 'classic' }, refusals), [
      [true, true, true, false],
      [false, false, false, false],
    ]);
  });

  it('sets the clock wrong', async () => {
    const minutes = () => Math.round((new Date() - performance.timeOrigin - performance.now()) / 60_000);
    assert.deepEqual(await compare({ clock: 'a day fast' }, minutes), [-5, 1440]);
  });

  it('blocks the save while a required column is empty', async () => {
    const outcome = async (form) => ((await form.save()) ? 'saved' : form.error);
    assert.deepEqual(await compare({ boundColumn: 'optional' }, outcome, {}), [
      `The ${TEXT}: Required fields must be filled in.`,
      'saved',
    ]);
  });

  it('saves a changed record by itself', async () => {
    const unsaved = async (form) => {
      form.set('poly_categoriestext', `Changed with autosave ${form.options.autosave}`);
      while (form.isBusy) await new Promise((resolve) => setTimeout(resolve, 10));
      return form.dirty.size;
    };
    assert.deepEqual(await compare({ autosave: 'off' }, unsaved), [0, 1]);
  });
});
