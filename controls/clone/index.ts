import { define } from '../../src/ui/define.js';
import type { EventListenerMethod, PolyOpenRecordDetail } from '../../src/ui/events.js';
import { PolyClone } from './poly-clone.js';
import type { ClonePlan, CloneProgress, CloneResult } from './model/types.js';

define('poly-clone', PolyClone);

export * from '../../src/ui/public.js';
export { PolyClone };
export { CloneError } from './model/clone-error.js';
export { cloneRecord } from './api/clone-record.js';
export type {
  CloneCount,
  CloneOptions,
  ClonePlan,
  CloneProgress,
  CloneResult,
  CloneSkip,
  ConfigResolver,
  CopiedRecord,
} from './model/types.js';

declare global {
  interface HTMLElementTagNameMap {
    'poly-clone': PolyClone;
  }
  interface GlobalEventHandlersEventMap {
    'poly-clone-plan': CustomEvent<ClonePlan>;
    'poly-clone-progress': CustomEvent<CloneProgress>;
    'poly-cloned': CustomEvent<CloneResult>;
  }
}

interface OwnDetails {
  'poly-open-record': PolyOpenRecordDetail & { readonly table: string; readonly mode: 'inline' };
}

declare module './poly-clone.js' {
  interface PolyClone {
    addEventListener: EventListenerMethod<OwnDetails>;
    removeEventListener: EventListenerMethod<OwnDetails>;
  }
}
