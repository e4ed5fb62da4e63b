import { expect } from '@esm-bundle/chai';
import { createDataService } from '../../src/data/factory/create-data-service.js';

/** Those that the gateway asks for. */
export const ANNOTATIONS = [
  'OData.Community.Display.V1.FormattedValue',
  'Microsoft.Dynamics.CRM.lookuplogicalname',
  'Microsoft.Dynamics.CRM.associatednavigationproperty',
  'Microsoft.Dynamics.CRM.fetchxmlpagingcookie',
  'Microsoft.Dynamics.CRM.morerecords',
  'Microsoft.Dynamics.CRM.totalrecordcount',
].join();

export const TOPICS = { entitySet: 'poly_topics', select: ['poly_name'] };

export const createTopic = (values) => ({ kind: 'create', entitySet: 'poly_topics', values });

/** Functions that make a new gateway or schema provider for the simulator's current environment. */
export function servicesFor(sim) {
  const serviceWith = (environment = {}) => createDataService({ orgUrl: sim.orgUrl, ...environment });
  return {
    newGateway: (environment) => serviceWith(environment).gateway,
    newSchema: (environment) => serviceWith(environment).schema,
  };
}

export const errorOf = (request) =>
  request.then(
    () => expect.fail('It succeeded'),
    (error) => error,
  );
