import { expect } from '@open-wc/testing';
import { forEachKind, isWrite, useSaving } from './support.js';

const { sim, scene } = useSaving();
const message = 'Ask the registrar first.';

forEachKind("a plug-in's refusal", (kind) => {
  for (const code of ['0x80040265', '0x80049999'])
    it(`undoes the change and shows its message, whatever its status (code ${code})`, async () => {
      const { ids, link, linked, mount } = scene(kind);
      link(ids[0]);
      const field = await mount();
      for (const status of [400, 403, 404, 409, 412, 429, 500, 503])
        for (const [method, id, what] of [
          ['deselect', ids[0], 'remove Zinc'],
          ['select', ids[1], 'add Zither'],
        ]) {
          const stop = sim.addFault({ match: isWrite, times: Infinity, status, code, message });
          await field.element[method](id);
          stop();
          await field.settled();
          expect([field.tags, linked()], `${status}`).to.eql([['Zinc'], [ids[0]]]);
          expect(field.alerts, `${status}`).to.contain(`Could not ${what}`).and.contain(message);
          field.button('Dismiss').click();
          await field.settled();
        }
    });

  it('is told from a link that was gone already', async () => {
    sim.behaviours = { missingUnlink: 404 };
    const { id, ids, link, mount, kind: relationship } = scene(kind);
    link(ids[0]);
    const field = await mount();
    relationship.unlink(sim, id, ids[0]);
    await field.remove('Zinc');
    expect([field.tags, field.alerts]).to.eql([[], '']);
  });
});
