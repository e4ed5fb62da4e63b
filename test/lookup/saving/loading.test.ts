import { expect } from '@open-wc/testing';
import { timing } from '../../../src/data/retry.js';
import { forEachKind, heard, until, useSaving } from './support.js';

const { sim, scene, make, writes } = useSaving();

const stored = (...pairs) => JSON.stringify(pairs.map(([id, name]) => ({ id, name })));

forEachKind('loading', (kind) => {
  it('is an error with Retry if it fails, and outputs no empty selection', async () => {
    const { mount, id, ids, link } = scene(kind);
    link(ids[0], ids[1]);
    const clearFault = sim.addFault({
      match: ({ url, body }) => (url + body).includes(id),
      status: 503,
      times: Infinity,
    });
    const form = document.body.appendChild(document.createElement('form'));
    const field = await mount({ name: 'links', value: stored([ids[0], 'Zinc']) }, {}, form);
    expect(field.alerts).to.equal('The selected records could not be loaded. The server is not available.');
    expect([heard(field), new FormData(form).has('links'), field.element.text]).to.eql([[], false, 'Zinc']);
    clearFault();
    await field.use('Retry');
    expect([heard(field), field.alerts]).to.eql([['Zinc, Zither'], '']);

    sim.addFault({ status: 503, times: Infinity });
    await field.element.refresh();
    form.remove();
    expect(field.alerts).to.contain('could not be loaded');
    expect([heard(field), field.tags]).to.eql([['Zinc, Zither'], ['Zinc', 'Zither']]);
  });

  it('shows a stored output until the links come, and writes nothing for it', async () => {
    const { place, ids, link } = scene(kind);
    link(ids[0]);
    const release = sim.addFault({ hang: true, times: Infinity });
    const field = await place({ value: stored([ids[1], 'Zither'], [ids[0], 'Old name']) });
    expect(field.tags).to.eql(['Zither', 'Old name']);
    release();
    await field.settled();
    expect([field.tags, heard(field), writes()]).to.eql([['Zinc'], ['Zinc'], []]);
  });

  it('keeps a pick that is made before the links come', async () => {
    const { place, ids, link, linked } = scene(kind);
    link(ids[1]);
    const release = sim.addFault({ hang: true, times: Infinity });
    const field = await place();
    void field.element.deselect(ids[0]);
    void field.element.select(ids[0]);
    await until(() => field.tags.length);
    expect(heard(field)).to.eql([]);
    release();
    await field.settled();
    expect([field.tags, linked()]).to.eql([
      ['Zither', 'Zinc'],
      [ids[1], ids[0]],
    ]);
  });

  for (const when of ['never', 'at first', 'late'])
    it(`keeps a link to an unreadable record, in the outputs too (stored output given: ${when})`, async () => {
      const {
        mount,
        ids,
        link,
        linked,
        kind: { target },
      } = scene(kind);
      link(ids[0], ids[1]);
      sim.denyRow(target, ids[1]);
      const value = stored([ids[0], 'Zinc'], [ids[1], 'Zither']);
      const field = await mount({ value: when === 'at first' ? value : undefined });
      if (when === 'late') field.element.value = value;
      await field.element.deselect([ids[0], ids[1]]);
      await field.element.select(ids[2]);
      await field.element.refresh();
      expect(linked()).to.have.members([ids[1], ids[2]]);
      expect(JSON.parse(field.element.value)).to.eql([
        { id: ids[1], name: when === 'never' ? '' : 'Zither', etn: target },
        { id: ids[2], name: 'Zoology', etn: target },
      ]);
      expect(field.all('[part=tag-remove]')).to.have.length(1);
    });

  it('brings every link past 5,000, collapsed behind +N', async () => {
    const {
      mount,
      link,
      kind: { target },
    } = scene(kind);
    const ids = Array.from({ length: 5020 }, (_, index) => make(target, `Z${index}`));
    link(...ids);
    timing.readTimeout = 120_000;
    const field = await mount();
    expect(field.ids).to.eql(ids);
    expect(field.texts('tag-more')).to.eql(['+5,010']);
    if (kind !== 'many-to-many') return;
    field.part('tag-more').click();
    await field.element.updateComplete;
    // Only the tags near the view are in the DOM.
    const box = field.input.parentElement;
    await until(() => {
      box.scrollTop = box.scrollHeight;
      return field.tags.at(-1) === 'Z5019';
    });
    const last = field.all('[aria-setsize]').at(-1);
    expect([last.ariaPosInSet, last.ariaSetSize]).to.eql(['5020', '5020']);
  }).timeout(180_000);
});

describe('a table related to itself', () => {
  for (const selfLinkDirection of ['forward', 'reverse', 'both'])
    it(`keeps an unreadable link, which its server hides, in the outputs (${selfLinkDirection})`, async () => {
      sim.behaviours = { selfLinkDirection };
      const { mount, id } = scene();
      const [closed, open] = ['Closed', 'Open'].map((name) => make('poly_course', name));
      sim.link('poly_course_prerequisite', id, closed);
      sim.update('poly_course', id, { poly_categoriestext: 'Closed' });
      sim.denyRow('poly_course', closed);
      const relationship = 'poly_course_prerequisite';
      const withValue = await mount({ relationship, value: stored([closed, 'Closed']) });
      expect(withValue.ids).to.eql([closed]);
      // It would share what it knows with the next field.
      withValue.element.remove();
      const withText = await mount({ relationship, 'text-column': 'poly_categoriestext' });
      await withText.element.select(open);
      expect(sim.row('poly_course', id).poly_categoriestext).to.equal('Open, Closed');
    });
});
