// The control with one fault planted in it. FAULT is set when this is bundled.
import { PcfColumns } from '../../../controls/lookup/pcf/form-columns.js';
import { PolyLookup } from '../../../controls/lookup/pcf/index.js';
import { ColumnWriter } from '../../../controls/lookup/selection/column-writer.js';
import { leftSessions } from '../../../controls/lookup/selection/left-sessions.js';
import { LinkSession } from '../../../controls/lookup/selection/link-session.js';
import { SharedSelection } from '../../../controls/lookup/selection/shared-selection.js';
import { DataverseClient } from '../../../src/dataverse/client.js';
import { FormRecord } from '../../../src/host/form-record.js';

let lastOutputs = {};

/** Each replaces a method, given the real one and the arguments. */
const FAULTS = {
  forgetsLeftPicks: [leftSessions, 'add', () => undefined],
  takesNextRecord: [
    FormRecord.prototype,
    'removeControl',
    function (real, nextId) {
      real(nextId);
      if (nextId) this.markCreated(nextId);
    },
  ],
  neverMends: [
    ColumnWriter.prototype,
    'mend',
    function () {
      this.giveUp();
    },
  ],
  neverShares: [SharedSelection.prototype, 'join', (real, member) => real(member, undefined, false)],
  dropsTasks: [
    LinkSession.prototype,
    'leaveForm',
    function (real) {
      this.tasks.cancel();
      real();
    },
  ],
  hidesFailures: [
    DataverseClient.prototype,
    'sendEach',
    async (real, writes) => (await real(writes)).map(() => undefined),
  ],
  keepsOutputs: [PcfColumns.prototype, 'take', (real) => (lastOutputs = { ...lastOutputs, ...real() })],
};

const [owner, method, planted] = FAULTS[FAULT];
const real = owner[method];
owner[method] = function (...args) {
  return planted.call(this, real.bind(this), ...args);
};
ComponentFramework.registerControl('PolyKit.PolyLookup', PolyLookup);
