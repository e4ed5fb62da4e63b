import { define } from '../../src/ui/define.js';
import type { EventListenerMethod } from '../../src/ui/events.js';
import type { LookupOutput, OpenRecordDetail, QuickCreateDetail } from './model/types.js';
import { PolyLookup } from './poly-lookup.js';

define('poly-lookup', PolyLookup);

export * from '../../src/ui/public.js';
export type * from './model/types.js';
export { PolyLookup, type CreatePayloadOptions } from './poly-lookup.js';

declare global {
  interface HTMLElementTagNameMap {
    'poly-lookup': PolyLookup;
  }
  interface GlobalEventHandlersEventMap {
    'poly-selection': CustomEvent<LookupOutput>;
    'poly-quick-create': CustomEvent<QuickCreateDetail>;
  }
}

interface OwnDetails {
  'poly-open-record': OpenRecordDetail;
}

declare module './poly-lookup.js' {
  interface PolyLookup {
    addEventListener: EventListenerMethod<OwnDetails>;
    removeEventListener: EventListenerMethod<OwnDetails>;
  }
}
