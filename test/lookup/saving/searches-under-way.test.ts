import { expect } from '@open-wc/testing';
import { asksBeforeClosing, isLinkRead, isWrite, until, useSaving } from './support.js';

const { sim, scene, make, writes } = useSaving();

const STARTS = {
  async paste(field) {
    void field.paste('Zinc\nZither');
  },
  async 'select all'(field) {
    field.part('select-all').click();
  },
};

for (const [name, start] of Object.entries(STARTS))
  describe(`a ${name} that is under way`, () => {
    /** A field whose search for Zinc and Zither gets no answer until `answer` is called. */
    async function underWay(attributes, fault = {}) {
      const made = scene('many-to-many', ['Zinc', 'Zither']);
      const field = await made.mount({ 'allow-select-all': true, ...attributes });
      await field.search('Zi');
      sim.requests.length = 0;
      const answer = sim.addFault({ match: 'poly_categories?fetchXml', hang: true, ...fault });
      await start(field);
      await until(() => sim.requests.length);
      return { ...made, field, element: field.element, answer };
    }

    it('is awaited by save()', async () => {
      const { element, answer, linked, ids } = await underWay({ 'save-mode': 'deferred' });
      const saving = element.save();
      answer();
      expect(await saving).to.be.true;
      expect(linked()).to.have.members(ids);
    });

    it('is saved whole, though the user picks one of its records during the save', async () => {
      const { element, answer, linked, ids, field } = await underWay({ 'save-mode': 'deferred' });
      const saving = element.save();
      // select() resolves only after the search, which is still hanging.
      const selecting = element.select(ids[0]);
      await until(() => field.names.includes('Zinc'));
      answer();
      await selecting;
      expect(await saving).to.be.true;
      expect(linked()).to.have.members(ids);
    });

    it('makes save() false if it fails', async () => {
      const { element, answer, field } = await underWay(
        { 'save-mode': 'deferred' },
        { status: 400, message: 'No.' },
      );
      const saving = element.save();
      answer();
      expect(await saving).to.be.false;
      await field.settled();
      expect(field.alerts).to.contain('No.');
    });

    it('is awaited by the save of a new record', async () => {
      const { element, answer, linked, ids } = await underWay({ 'record-id': undefined });
      const id = make('poly_course', 'New');
      const saving = element.save(id);
      answer();
      expect(await saving).to.be.true;
      expect(linked(id)).to.have.members(ids);
    });

    it('is awaited by getCreatePayload()', async () => {
      const { element, answer, ids } = await underWay({ 'record-id': undefined });
      const payload = element.getCreatePayload();
      answer();
      expect(JSON.stringify(await payload))
        .to.contain(ids[0])
        .and.contain(ids[1]);
    });

    it('goes to its own record after the field has moved on, and holds up the closing of the page', async () => {
      const { element, answer, linked, ids } = await underWay({});
      const next = make('poly_course', 'Next');
      element.recordId = next;
      await element.updateComplete;
      expect(asksBeforeClosing()).to.be.true;
      answer();
      await until(() => linked().length === ids.length);
      expect(linked(next)).to.eql([]);
    });

    for (const method of ['reset', 'remove'])
      it(`is cancelled by ${method}()`, async () => {
        const { element, answer, field } = await underWay({});
        element[method]();
        await field.settled();
        expect(asksBeforeClosing()).to.be.false;
        answer();
        await field.settled();
        expect([field.ids, writes()]).to.eql([[], []]);
      });
  });

describe('a record whose removal failed, but may have gone through', () => {
  const picks = { ...STARTS, 'select()': (field, ids) => field.element.select(ids) };
  for (const [name, pick] of Object.entries(picks))
    it(`is linked again by ${name}`, async () => {
      const { mount, link, linked, ids } = scene('many-to-many', ['Zinc', 'Zither']);
      link(ids[0]);
      const field = await mount({ 'allow-select-all': true });
      const clearers = [
        sim.addFault({ match: isWrite, status: 504, after: true, times: Infinity }),
        sim.addFault({ match: isLinkRead, status: 504, times: Infinity }),
      ];
      await field.element.deselect(ids[0]);
      await field.settled();
      expect([field.ids, linked()]).to.eql([[ids[0]], []]);
      for (const clearFault of clearers) clearFault();
      await field.search('Zi');
      await pick(field, ids);
      await field.settled();
      expect(linked()).to.have.members(ids);
      expect(field.alerts).to.equal('');
    });
});
