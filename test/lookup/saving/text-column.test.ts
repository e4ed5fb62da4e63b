import { expect } from '@open-wc/testing';
import { forEachKind, isLinkRead, isWrite, useSaving, writeOf } from './support.js';

const { sim, scene, writes } = useSaving();

const isTextWrite = ({ method }) => method === 'PATCH';

/** Every sample table has a name column, which serves as the text column here. */
function withText(kind, { names, column = 'poly_name' } = {}) {
  const made = scene(kind, names);
  const { table } = made.kind;
  const setText = (text) => sim.update(table, made.id, { [column]: text });
  setText(null);
  return {
    ...made,
    setText,
    text: () => sim.row(table, made.id)[column],
    mount: (more) => made.mount({ 'text-column': column, ...more }),
  };
}

forEachKind('text-column', (kind) => {
  it('is written in the same request as the link, and is null with no links', async () => {
    const { mount, ids, text } = withText(kind);
    const field = await mount();
    expect(writes()).to.eql([]);
    await field.element.select([ids[1], ids[0]]);
    expect(writes().map(({ parts }) => parts.map(({ method }) => method))).to.eql([
      ['POST', 'POST', 'PATCH'],
    ]);
    expect([text(), field.element.text]).to.eql(['Zither, Zinc', 'Zither, Zinc']);
    expect((await mount()).element.text).to.equal('Zither, Zinc');
    await field.element.deselect(ids);
    expect(writes()[1].parts.map(({ method }) => method)).to.eql(['DELETE', 'DELETE', 'PATCH']);
    expect(text()).to.be.null;
  });

  it('agrees with the links if the user leaves straight after a pick', async () => {
    const { mount, text, linked, ids } = withText(kind);
    const field = await mount();
    await field.search('Zinc');
    field.part('option').click();
    field.element.remove();
    const back = await mount();
    expect([back.tags, text(), linked()]).to.eql([['Zinc'], 'Zinc', [ids[0]]]);
  });

  it('does not keep the name of a link that was refused', async () => {
    const { mount, ids, text } = withText(kind);
    const field = await mount();
    sim.addFault({ part: true, match: writeOf(ids[1]), status: 403 });
    await field.element.select(ids);
    expect(text()).to.equal('Zinc, Zoology');
  });

  it("names another user's link, made since the field loaded", async () => {
    const { mount, ids, link, text, setText } = withText(kind);
    const field = await mount();
    link(ids[1]);
    setText('Zither');
    await field.element.select(ids[0]);
    expect([text(), field.element.text]).to.eql(['Zinc, Zither', 'Zinc, Zither']);
  });

  it('keeps the names of unreadable records, and only those', async () => {
    const {
      mount,
      ids,
      link,
      text,
      setText,
      kind: { target },
    } = withText(kind);
    link(ids[0], ids[1]);
    setText('Zinc, Zither');
    sim.denyRow(target, ids[1]);
    const field = await mount();
    await field.remove('Zinc');
    sim.addFault({ part: true, match: writeOf(ids[2]), status: 403 });
    await field.element.select(ids[2]);
    expect([text(), field.element.text]).to.eql(['Zither', 'Zither']);
  });

  it('is an error with Retry if it is refused, and the link stays', async () => {
    const { mount, ids, text, linked } = withText(kind);
    const field = await mount();
    for (const part of [true, false])
      sim.addFault({ part, match: isTextWrite, status: 400, message: 'Locked.', times: Infinity });
    await field.element.select(ids[0]);
    expect(field.alerts).to.equal('The column Name could not be updated. The server refused it: Locked.');
    expect([linked(), field.tags, text()]).to.eql([[ids[0]], ['Zinc'], null]);
    sim.clearFaults();
    await field.use('Retry');
    expect([text(), field.alerts]).to.eql(['Zinc', '']);
  });

  it('is written by save(id), also when a plug-in has made the links', async () => {
    const { mount, id, ids, link, text } = withText(kind);
    const { element } = await mount({ 'record-id': undefined });
    await element.select(ids[0]);
    link(ids[0]);
    expect(await element.save(id)).to.be.true;
    expect(text()).to.equal('Zinc');
  });
});

describe('text-column', () => {
  it('holds the whole names that fit, and a count of the rest', async () => {
    const names = ['Zinc', 'Zither', 'Zoology', 'Zulu'];
    const { mount, ids, text, linked } = withText('many-to-many', { names, column: 'poly_code' });
    const field = await mount();
    await field.element.select(ids);
    expect([text(), linked().length, field.alerts]).to.eql(['Zinc, Zither, +2', 4, '']);
    expect(field.element.text).to.equal(names.join(', '));
  });

  it('holds back a change, with an error, while the links cannot be read', async () => {
    const { mount, ids, link, text, setText } = withText('many-to-many');
    link(ids[0]);
    setText('Zinc');
    const clearFault = sim.addFault({ match: isLinkRead, status: 500, times: Infinity });
    const field = await mount();
    await field.element.select(ids[1]);
    expect(writes()).to.eql([]);
    expect(field.alerts).to.contain('Could not add Zither.');
    clearFault();
    field.all('[part=notice-action]')[1].click();
    await field.settled();
    expect([text(), field.alerts]).to.eql(['Zinc, Zither', '']);
  });

  it('is put right once a write that could not be confirmed turns out to be made', async () => {
    const { mount, ids, text } = withText('many-to-many');
    const field = await mount();
    sim.addFault({ part: true, match: isWrite, status: 500, after: true });
    const clearFault = sim.addFault({ match: isLinkRead, status: 500, times: Infinity });
    await field.element.select(ids[0]);
    expect([text(), field.tags]).to.eql([null, []]);
    clearFault();
    await field.use('Dismiss');
    expect([text(), field.tags]).to.eql(['Zinc', ['Zinc']]);
  });
});
