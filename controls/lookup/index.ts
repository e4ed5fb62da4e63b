import { define } from '../../src/ui/define.js';
import type { EventListenerMethod } from '../../src/ui/events.js';
import type { LookupOutput } from './model/selection/output.js';
import { PolyLookup } from './poly-lookup.js';
import type { OpenRecordDetail, QuickCreateDetail } from './model/model-host.js';

define('poly-lookup', PolyLookup);

export * from '../../src/ui/public.js';
export type { LookupItem, LookupOption } from './model/selection/items.js';
export type { LookupSource, LookupSourceAnswer, LookupSourceRequest } from './model/options/plain-source.js';
export type { LookupOutput } from './model/selection/output.js';
export { PolyLookup, type CreatePayloadOptions } from './poly-lookup.js';
export type { OpenRecordDetail, QuickCreateDetail } from './model/model-host.js';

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
