import { createMinimalService, loadFixedSchema, UNSUPPORTED_REQUEST } from '../model/minimal-service.js';
import { ModelDriver } from '../model/model-driver.js';
import { playEachKind } from '../model/property.js';

describe('random sequences over a gateway with no metadata, no batch and no transactions', function () {
  let schema;
  before(async () => {
    schema = await loadFixedSchema('http://localhost/schema');
  });
  const createService = (environment) => createMinimalService(environment, schema);
  playEachKind(this, {
    createDriver: (...args) => new ModelDriver(...args, createService),
    forbiddenRequest: UNSUPPORTED_REQUEST,
  });
});
