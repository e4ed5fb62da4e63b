import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import powerApps from '@microsoft/eslint-plugin-power-apps';
import { Linter } from 'eslint';
import { CONTROLS, readBuilt } from './built.mjs';

const CONFIG = {
  languageOptions: { sourceType: 'script' },
  plugins: { 'power-apps': powerApps },
  rules: Object.fromEntries(Object.keys(powerApps.rules).map((rule) => [`power-apps/${rule}`, 'error'])),
};

/** The rules that a script breaks, each once. */
const brokenBy = (script) => [
  ...new Set(new Linter().verify(script, CONFIG).map(({ ruleId, message }) => ruleId ?? message)),
];

describe("the solution checker's Power Apps rules", () => {
  it('object to a script that reads its parent', () => {
    assert.deepEqual(brokenBy('var above = this.parent;'), ['power-apps/do-not-make-parent-assumption']);
  });

  for (const name of CONTROLS)
    it(`find nothing in ${name}`, () => assert.deepEqual(brokenBy(readBuilt(name, 'bundle.js')), []));
});
