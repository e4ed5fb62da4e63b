import { Selection } from '../../controls/lookup/model/selection/selection.js';
import { expect } from '../support/node.js';

const [ash, birch, cedar] = ['ash', 'birch', 'cedar'].map((name) => ({ id: name, name, etn: 'tree' }));
const error = new Error('Refused');

function selectionWith(...links) {
  const selection = new Selection();
  selection.setLinks(links, []);
  return selection;
}

const tagsOf = (selection) => selection.tags.map(({ item, status }) => `${item.name} ${status}`);
const succeed = (changes) => changes.map((change) => ({ change }));
const fail = (changes, inDoubt = false) => changes.map((change) => ({ change, error, inDoubt }));

describe('the states of a selection’s records', () => {
  it('go from held through queued and sending to linked', () => {
    const selection = selectionWith();
    selection.request(ash, true, 'held');
    expect(tagsOf(selection)).to.eql(['ash held']);
    expect(selection.takeQueued(10)).to.eql([]);
    selection.queueHeld();
    expect(tagsOf(selection)).to.eql(['ash saving']);
    const sent = selection.takeQueued(10);
    expect(selection.takeQueued(10)).to.eql([]);
    selection.settle(succeed(sent));
    expect(tagsOf(selection)).to.eql(['ash saved']);
    expect(selection.unconfirmed).to.eql([]);
  });

  it('give changes out in the order in which they were made, not that of the tags', () => {
    const selection = selectionWith(ash, birch);
    selection.request(cedar, true, 'queued');
    selection.request(birch, false, 'queued');
    selection.request(ash, false, 'queued');
    expect(selection.takeQueued(10).map(({ item }) => item.id)).to.eql(['cedar', 'birch', 'ash']);
  });

  it('return to the write under way when a held change over it is discarded', () => {
    const selection = selectionWith();
    selection.request(ash, true, 'queued');
    const sent = selection.takeQueued(10);
    selection.request(ash, false, 'held');
    expect(tagsOf(selection)).to.eql([]);
    selection.discard([ash], 'held');
    expect(tagsOf(selection)).to.eql(['ash saving']);
    selection.settle(succeed(sent));
    expect(tagsOf(selection)).to.eql(['ash saved']);
  });

  it('show a failure that a held change hid, once that is discarded', () => {
    const selection = selectionWith();
    selection.request(ash, true, 'queued');
    const sent = selection.takeQueued(10);
    selection.request(ash, false, 'held');
    expect(selection.settle(fail(sent))).to.eql([]);
    selection.discard([ash], 'held');
    expect(selection.failures.map(({ item }) => item.id)).to.eql(['ash']);
  });

  it('keep the place of a tag whose removal fails', () => {
    const selection = selectionWith(ash, birch, cedar);
    selection.request(birch, false, 'queued');
    selection.settle(fail(selection.takeQueued(10)));
    expect(tagsOf(selection)).to.eql(['ash saved', 'birch saved', 'cedar saved']);
  });

  it('write nothing for a pick that is taken back, unless the link is in doubt', () => {
    const selection = selectionWith();
    selection.request(ash, true, 'queued');
    selection.request(ash, false, 'queued');
    expect(selection.writeCount).to.equal(0);

    selection.request(ash, true, 'queued');
    selection.settle(fail(selection.takeQueued(10), true));
    expect(selection.isInDoubt('ash')).to.equal(true);
    selection.request(ash, false, 'queued');
    expect(selection.takeQueued(10).map(({ link }) => link)).to.eql([false]);
  });

  it('keep a pick recovered from another record out of the outputs, and never write it unasked', () => {
    const selection = selectionWith();
    selection.recover([ash], 'new-record');
    selection.recover([birch], 'stored-pick');
    selection.queueHeld();
    expect(tagsOf(selection)).to.eql(['ash recovered', 'birch recovered']);
    expect(selection.output).to.eql([{ ...birch, pending: true }]);
    expect(selection.writeCount).to.equal(0);
  });
});
