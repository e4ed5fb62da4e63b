import { expect } from '@esm-bundle/chai';
import fc from 'fast-check';
import { readStepItems } from '../../controls/steps/model/items.js';
import { StepSequence } from '../../controls/steps/model/step-sequence.js';

describe('reading step items', () => {
  it("takes a canvas app's collection with its own column names", () => {
    const row = {
      Section: 4,
      Title: ' Agreement ',
      IsCompleted: false,
      Color: 'RGBA(0,98,155,1)',
      SelectedFill: '#fc9261ff',
      CompletedFill: null,
    };
    expect(readStepItems(`\uFEFF${JSON.stringify([row])}\r\n`)[0]).to.include({
      id: '4',
      title: 'Agreement',
      completed: false,
      color: 'RGBA(0,98,155,1)',
      currentFill: '#fc9261ff',
      completedFill: undefined,
    });
  });

  it('takes plain texts, rows of one value, and choice options', () => {
    const steps = readStepItems(['Draft', { Value: 'Review' }, { Value: 0, Label: 'Done' }]);
    expect(steps.map(({ id, title }) => `${id}=${title}`)).to.eql(['Draft=Draft', 'Review=Review', '0=Done']);
  });

  it('reads flags that were written as text or numbers', () => {
    const flags = ['TRUE', 'yes', 1, 'false', 'No', 0, '', null];
    const read = readStepItems(flags.map((completed, id) => ({ id, completed }))).map(
      (step) => step.completed,
    );
    expect(read).to.eql([true, true, true, false, false, false, undefined, undefined]);
  });

  it('names what it cannot read', () => {
    expect(() => readStepItems([{ id: 1, optional: 'maybe' }])).to.throw(
      'items[0].optional has the value “maybe”',
    );
    expect(() => readStepItems(['A', { caption: 'B' }])).to.throw('Entry 2 of the setting items');
    expect(() => readStepItems([null])).to.throw('Entry 1');
    expect(() => readStepItems('{"id":1}')).to.throw('needs a list');
  });
});

describe('a step sequence', () => {
  it('shows a step whenever one is visible, and leads through every enabled step in order', () => {
    const flags = fc.array(fc.record({ hidden: fc.boolean(), disabled: fc.boolean() }), { maxLength: 8 });
    const property = fc.property(flags, fc.nat(9), (list, wanted) => {
      const steps = list.map((each, id) => ({ ...each, id: String(id), title: '' }));
      expect(!!StepSequence.near(steps, String(wanted)).current).to.equal(
        steps.some(({ hidden }) => !hidden),
      );
      const visited = [];
      for (let step = new StepSequence(steps, -1).next; step; step = StepSequence.near(steps, step.id).next)
        visited.push(step);
      expect(visited).to.eql(steps.filter(({ hidden, disabled }) => !hidden && !disabled));
    });
    fc.assert(property, { seed: 6 });
  });
});
