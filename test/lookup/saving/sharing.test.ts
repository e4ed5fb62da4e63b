import { expect, fixture } from '@open-wc/testing';
import { forEachKind, useSaving } from './support.js';

const { sim, scene } = useSaving();

forEachKind('two fields on the same links', (kind) => {
  it('show and submit the same selection', async () => {
    const form = await fixture('<form></form>');
    const { ids, link, linked, mount } = scene(kind);
    link(ids[0], ids[1]);
    const [first, second] = [
      await mount({ name: 'first' }, {}, form),
      await mount({ name: 'second' }, {}, form),
    ];
    await first.remove('Zinc');
    await second.element.select(ids[2]);
    await first.settled();
    const data = new FormData(form);
    expect([first.tags, second.tags]).to.eql(Array(2).fill(['Zither', 'Zoology']));
    expect(data.get('first')).to.equal(data.get('second')).and.contain(ids[2]);
    expect(linked()).to.have.members(ids.slice(1));
  });
});

describe('two fields on the same links', () => {
  it('each name the records by their own template', async () => {
    const { ids, mount } = scene();
    const [plain, loud] = [await mount(), await mount({ 'selected-item-template': '{{poly_name}}!' })];
    await plain.pick('Zinc');
    await loud.element.select(ids[1]);
    await plain.settled();
    expect([plain.element.text, loud.element.text]).to.eql(['Zinc, Zither', 'Zinc!, Zither!']);
  });

  it('keep the text column of the one that has it', async () => {
    const { id, ids, mount } = scene();
    const [plain, writer] = [await mount(), await mount({ 'text-column': 'poly_categoriestext' })];
    await plain.element.select(ids[0]);
    await writer.settled();
    expect(sim.row('poly_course', id).poly_categoriestext).to.equal('Zinc');
  });

  it("do not write a deferred field's changes with an immediate one's", async () => {
    const { ids, linked, mount } = scene();
    const [immediate, deferred] = [await mount(), await mount({ 'save-mode': 'deferred' })];
    await deferred.element.select(ids[0]);
    await immediate.element.select(ids[1]);
    expect([linked(), immediate.texts('tag-pending')]).to.eql([[ids[1]], ['Zinc']]);
    await deferred.element.save();
    expect(linked()).to.have.members([ids[0], ids[1]]);
  });

  it('share nothing while they are on new records, which may be two', async () => {
    const { ids, mount } = scene();
    const [first, second] = [
      await mount({ 'record-id': undefined }),
      await mount({ 'record-id': undefined }),
    ];
    await first.element.select(ids[0]);
    expect([first.tags, second.tags]).to.eql([['Zinc'], []]);
  });
});
