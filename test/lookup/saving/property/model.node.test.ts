import { ModelDriver } from '../model/model-driver.js';
import { playEachKind } from '../model/property.js';

describe('random picks, removals, record switches, edits by others and faults', function () {
  playEachKind(this, { createDriver: (...args) => new ModelDriver(...args) });
});
