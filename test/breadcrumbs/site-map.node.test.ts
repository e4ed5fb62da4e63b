import fc from 'fast-check';
import { readCrumbs } from '../../controls/breadcrumbs/model/items.js';
import { SiteMap } from '../../controls/breadcrumbs/model/site-map.js';
import { expect } from '../support/node.js';

const item = (id: unknown, parentId?: unknown) => ({ id, parentId, title: `${id}`.toUpperCase() });

describe('a site map', () => {
  it('gives an unbroken trail for any parents, with a cause exactly when it misses the top', () => {
    const anyParents = fc.array(fc.option(fc.integer({ min: 1, max: 10 })), { minLength: 1, maxLength: 8 });
    const holds = (parents: (number | null)[]) => {
      const items = [...parents, 1].map((parent, index) => item(index + 1, parent));
      const { trail, errors } = new SiteMap(readCrumbs(items), { history: false }).getState('1', []);
      expect(trail.at(-1)!.id).to.equal('1');
      expect(new Set(trail).size).to.equal(trail.length);
      trail.slice(1).forEach(({ parentId }, index) => expect(parentId).to.equal(trail[index].id));
      expect(errors.length).to.equal(trail[0].parentId ? 1 : 0);
    };
    fc.assert(fc.property(anyParents, holds), { seed: 6 });
  });
});
