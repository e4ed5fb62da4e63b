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

/** The form answers by a word passed to a callback, and is not bound to answer at all. */
function ask(request: (done: (result: string) => void) => void): Promise<ProcessOutcome> {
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
      ask((done) => (direction === 'next' ? process.moveNext(done) : process.movePrevious(done))),
    finish: () => ask((done) => process.setStatus('finished', done)),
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
