import fc from 'fast-check';
import { topologicalSort } from '../../controls/clone/model/plan/topological-sort.js';
import { expect } from '../support/node.js';

const ITEMS = [0, 1, 2, 3, 4, 5, 6, 7];
const item = fc.constantFrom(...ITEMS);
const graphs = fc.tuple(
  fc.shuffledSubarray(ITEMS, { minLength: ITEMS.length }),
  fc.array(fc.tuple(item, item, fc.boolean()), { maxLength: 24 }),
);
type Edge = readonly [from: number, on: number, required: boolean];

/** The dependencies that the order does not meet. */
function unmet(items: number[], edges: readonly Edge[]) {
  const order = topologicalSort(items, (each) =>
    edges.filter(([from]) => from === each).map(([, on, required]) => ({ on, required })),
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

  it('meets every dependency when there is no cycle', () =>
    check((items, edges) => {
      const acyclic = edges.filter(([from, on]) => on < from);
      expect(unmet(items, acyclic)).to.be.empty;
    }));

  it('gives up no required dependency while the required ones make no cycle', () =>
    check((items, edges) => {
      const given = edges.map(([from, on, required]): Edge => [from, on, required && on < from]);
      expect(unmet(items, given).filter(([, , required]) => required)).to.be.empty;
    }));

  it('has every item once, whatever the cycles', () => check((items, edges) => void unmet(items, edges)));
});
