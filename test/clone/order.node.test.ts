import fc from 'fast-check';
import { inOrderOfNeed } from '../../controls/clone/model/plan/topological-sort.js';
import { expect } from '../support/node.js';

const ITEMS = [0, 1, 2, 3, 4, 5, 6, 7];
const item = fc.constantFrom(...ITEMS);
const graphs = fc.tuple(
  fc.shuffledSubarray(ITEMS, { minLength: ITEMS.length }),
  fc.array(fc.tuple(item, item, fc.boolean()), { maxLength: 24 }),
);
type Edge = readonly [from: number, on: number, firm: boolean];

/** The needs that the order does not meet. */
function unmet(items: number[], edges: readonly Edge[]) {
  const order = inOrderOfNeed(items, (each) =>
    edges.filter(([from]) => from === each).map(([, on, firm]) => ({ on, firm })),
  );
  expect([...order].sort()).to.eql(ITEMS);
  return edges.filter(([from, on]) => order.indexOf(from) < order.indexOf(on));
}

describe('the order of creates', () => {
  const check = (holds: (items: number[], edges: Edge[]) => void) =>
    fc.assert(
      fc.property(graphs, ([items, edges]) => holds(items, edges)),
      { seed: 8 },
    );

  it('meets every need when there is no circle', () =>
    check(
      (items, edges) =>
        void expect(
          unmet(
            items,
            edges.filter(([from, on]) => on < from),
          ),
        ).to.be.empty,
    ));

  it('gives up no firm need while the firm ones make no circle', () =>
    check((items, edges) => {
      const given = edges.map(([from, on, firm]): Edge => [from, on, firm && on < from]);
      expect(unmet(items, given).filter(([, , firm]) => firm)).to.be.empty;
    }));

  it('has every item once, whatever the circles', () => check((items, edges) => void unmet(items, edges)));
});
