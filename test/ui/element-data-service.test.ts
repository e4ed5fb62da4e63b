import { expect } from '@open-wc/testing';
import { PolyBreadcrumbs } from '../../controls/breadcrumbs/index.js';
import { clientOf } from '../../src/ui/element-client.js';

describe("an element's client", () => {
  it('asks the latest getToken, but never one that came with another environment', () => {
    const element = Object.assign(new PolyBreadcrumbs(), { orgUrl: '/first', getToken: () => 'old' });
    const client = clientOf(element);
    element.getToken = () => 'new';
    expect(client.getToken({ refresh: false })).to.equal('new');
    Object.assign(element, { orgUrl: '/second', getToken: () => 'foreign' });
    expect(client.getToken({ refresh: false })).to.equal('old');
  });
});
