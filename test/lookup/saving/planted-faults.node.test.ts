import { expect } from '@esm-bundle/chai';
import fc from 'fast-check';
import { Selection } from '../../../controls/lookup/model/selection/selection.js';
import { Binding } from '../../../controls/lookup/model/sessions/binding.js';
import { LinkSession } from '../../../controls/lookup/model/sessions/link-session.js';
import { PickTasks } from '../../../controls/lookup/model/sessions/pick-tasks.js';
import { WebApiGateway } from '../../../src/data/web-api/gateway.js';
import { newGuid } from '../../../src/ids.js';
import { ModelDriver } from './model/model-driver.js';
import { SEED, useModel } from './model/property.js';
import { play, sequencesFor } from './model/sequence.js';

const createDriver = (...args) => new ModelDriver(...args);

const withNewKey = (write) =>
  write.kind === 'create' ? { ...write, values: { ...write.values, kit_plantingid: newGuid() } } : write;

/** Each replaces a method, given the real one and the arguments, and names what the oracle must say. */
const FAULTS = {
  'a failed write passes for a success': [
    WebApiGateway,
    'writeBatch',
    async (real, writes) => (await real(writes)).map(() => undefined),
    /neither on the server nor an error/,
  ],
  'a row whose create failed is sent again under a new key': [
    WebApiGateway,
    'writeBatch',
    async (real, writes) => {
      const errors = await real(writes);
      return errors.some(Boolean) ? real(writes.map(withNewKey)) : errors;
    },
    /was doubled/,
  ],
  'a change made during a write is forgotten': [
    Selection,
    'request',
    function (real, ...args) {
      if (!this.writeCount) real(...args);
    },
    /neither on the server nor an error/,
  ],
  'deferred changes are written at once': [
    Selection,
    'request',
    (real, item, link) => real(item, link, 'queued'),
    /unasked/,
  ],
  'picks are dropped when record-id changes': [
    Selection,
    'recover',
    () => undefined,
    /for a new record was lost/,
  ],
  'a reset unlinks': [
    LinkSession,
    'reset',
    function () {
      this.remove(this.output.map(({ id }) => id));
    },
    /unlinked unasked|lacks the links/,
  ],
  'a paste is dropped': [
    PickTasks,
    'run',
    async () => undefined,
    /neither on the server nor an error|does not show/,
  ],
  'the text column is not written': [
    Binding,
    'resolve',
    async (real) => Object.assign(await real(), { textColumn: undefined }),
    /Text column and links/,
  ],
};

describe('the property test', function () {
  useModel(this);
  let samples;
  before(() => (samples = fc.sample(sequencesFor(['custom']), { seed: SEED, numRuns: 400 })));

  for (const [name, [{ prototype }, method, planted, expected]] of Object.entries(FAULTS))
    it(`notices when ${name}`, async () => {
      const real = prototype[method];
      prototype[method] = function (...args) {
        return planted.call(this, real.bind(this), ...args);
      };
      let found = '';
      for (const sample of samples) {
        found = await play(sample, { createDriver }).then(
          () => '',
          ({ cause }) => cause.message,
        );
        if (expected.test(found)) break;
      }
      prototype[method] = real;
      expect(found).to.match(expected);
    });
});
