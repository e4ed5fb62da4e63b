// The control with one fault planted in it. FAULT is set when this is bundled.
import { OutputColumnWriter } from '../../../controls/lookup/model/columns/output-column-writer.js';
import { detachedSessions } from '../../../controls/lookup/model/sessions/detached-sessions.js';
import { FormSync } from '../../../controls/lookup/model/sessions/form-sync.js';
import { SharedSelection } from '../../../controls/lookup/model/sessions/shared-selection.js';
import { PolyLookup } from '../../../controls/lookup/pcf/index.js';
import { PcfColumns } from '../../../controls/lookup/pcf/pcf-columns.js';
import { WebApiGateway } from '../../../src/data/web-api/gateway.js';
import { FormRecord } from '../../../src/host/form-record.js';

let lastOutputs = {};

/** Each replaces a method, given the real one and the arguments. */
const FAULTS = {
  forgetsLeftPicks: [detachedSessions, 'add', () => undefined],
  takesNextRecord: [
    FormRecord.prototype,
    'removeControl',
    function (real, nextId) {
      real(nextId);
      if (nextId) this.markCreated(nextId);
    },
  ],
  neverMends: [
    OutputColumnWriter.prototype,
    'correctSaved',
    function () {
      this.cancelCheck();
    },
  ],
  neverShares: [SharedSelection.prototype, 'join', (real, member) => real(member, undefined, false)],
  dropsTasks: [
    FormSync.prototype,
    'detach',
    function (real) {
      this.session.tasks.cancel();
      real();
    },
  ],
  hidesFailures: [
    WebApiGateway.prototype,
    'writeBatch',
    async (real, writes) => (await real(writes)).map(() => undefined),
  ],
  keepsOutputs: [
    PcfColumns.prototype,
    'takeOutputs',
    (real) => (lastOutputs = { ...lastOutputs, ...real() }),
  ],
};

const [owner, method, planted] = FAULTS[FAULT];
const real = owner[method];
owner[method] = function (...args) {
  return planted.call(this, real.bind(this), ...args);
};
ComponentFramework.registerControl('PolyKit.PolyLookup', PolyLookup);
