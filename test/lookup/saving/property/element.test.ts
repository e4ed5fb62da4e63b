import { ElementDriver } from '../model/element-driver.js';
import { playEachKind } from '../model/property.js';

describe('random sequences on the element, by clicks on what it draws', function () {
  playEachKind(this, { createDriver: (...args) => new ElementDriver(...args) });
});
