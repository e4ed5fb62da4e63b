import { expect } from '@open-wc/testing';
import { PolyBreadcrumbs } from '../../controls/breadcrumbs/index.js';
import { dataServiceOf } from '../../src/ui/element-data-service.js';

describe("an element's data service", () => {
  it('asks the latest getToken, but never one that came with another environment', async () => {
    const element = Object.assign(new PolyBreadcrumbs(), { orgUrl: '/first', getToken: () => 'old' });
    const { gateway } = dataServiceOf(element);
    element.getToken = () => 'new';
    // An opaque token is its own identity.
    expect(await gateway.identity()).to.equal('new');
    Object.assign(element, { orgUrl: '/second', getToken: () => 'foreign' });
    expect(await gateway.identity()).to.equal('old');
  });
});
