import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { Binding } from '../../../controls/lookup/binding.js';
import { LinkSession } from '../../../controls/lookup/selection/link-session.js';
import { Selection } from '../../../controls/lookup/selection/selection.js';
import { Tasks } from '../../../controls/lookup/selection/tasks.js';
import { DataverseClient } from '../../../src/dataverse/client.js';
import { newGuid } from '../../../src/ids.js';
import { SEED, useModel } from './model/property.js';
import { play, sequencesFor } from './model/sequence.js';

const withNewKey = (write) =>
  write.kind === 'create' ? { ...write, values: { ...write.values, kit_plantingid: newGuid() } } : write;

/** Each replaces a method, given the real one and the arguments, and names what the oracle must say. */
const FAULTS = {
  'a failed write passes for a success': [
    DataverseClient,
    'sendEach',
    async (real, writes) => (await real(writes)).map(() => undefined),
    /neither on the server nor an error/,
  ],
  'a row whose create failed is sent again under a new key': [
    DataverseClient,
    'sendEach',
    async (real, writes) => {
      const errors = await real(writes);
      return errors.some(Boolean) ? real(writes.map(withNewKey)) : errors;
    },
    /was doubled/,
  ],
  'a change made during a write is forgotten': [
    Selection,
    'want',
    function (real, ...args) {
      if (!this.writing) real(...args);
    },
    /neither on the server nor an error/,
  ],
  'deferred changes are written at once': [
    Selection,
    'want',
    (real, item, link) => real(item, link, false),
    /unasked/,
  ],
  'picks are dropped when record-id changes': [
    Selection,
    'markUnsaved',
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
    Tasks,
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

  for (const [name, [{ prototype }, method, planted, complaint]] of Object.entries(FAULTS))
    it(`notices when ${name}`, async () => {
      const real = prototype[method];
      prototype[method] = function (...args) {
        return planted.call(this, real.bind(this), ...args);
      };
      let found = '';
      for (const sample of samples) {
        found = await play(sample).then(
          () => '',
          ({ cause }) => cause.message,
        );
        if (complaint.test(found)) break;
      }
      prototype[method] = real;
      expect(found).to.match(complaint);
    });
});
