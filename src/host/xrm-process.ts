import { timing } from '../data/retry.js';
import { asGuid } from '../ids.js';
import type { HostProcess, ProcessOutcome } from './host.js';
import type { XrmProcess } from './xrm-types.js';

const OUTCOMES = new Map<string, ProcessOutcome>([
  ['success', 'done'],
  ['finished', 'done'],
  ['dirtyForm', 'unsaved'],
  ['stageGate', 'required'],
  ['crossEntity', 'other-table'],
  ['invalid', 'other-stage'],
]);

/** The client API passes a status to a callback, which it may never call. */
function toOutcome(request: (done: (result: string) => void) => void): Promise<ProcessOutcome> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve('rejected'), timing.writeTimeout);
    request((result) => {
      clearTimeout(timer);
      resolve(OUTCOMES.get(result) ?? 'rejected');
    });
  });
}

export function processOf(process: XrmProcess): HostProcess {
  return {
    get instanceId() {
      return asGuid(process.getInstanceId() ?? '');
    },
    get stageId() {
      return asGuid(process.getActiveStage()?.getId() ?? '');
    },
    get status() {
      return process.getStatus() ?? undefined;
    },
    move: (direction) =>
      toOutcome((done) => (direction === 'next' ? process.moveNext(done) : process.movePrevious(done))),
    finish: () => toOutcome((done) => process.setStatus('finished', done)),
    watch(listener) {
      const changed = (): void => listener();
      process.addOnStageChange(changed);
      process.addOnProcessStatusChange(changed);
      return () => {
        process.removeOnStageChange(changed);
        process.removeOnProcessStatusChange(changed);
      };
    },
  };
}
