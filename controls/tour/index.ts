import { define } from '../../src/ui/define.js';
import type { EventListenerMethod } from '../../src/ui/events.js';
import type { TourChangeDetail, TourDismissDetail, TourFinishDetail } from './controllers/events.js';
import { PolyTour } from './poly-tour.js';

define('poly-tour', PolyTour);

export * from '../../src/ui/public.js';
export { PolyTour };
export type {
  TourChangeDetail,
  TourDismissDetail,
  TourFinishDetail,
  TourStepDetail,
} from './controllers/events.js';
export type { TourItem, TourPlacement, TourRectangle, TourRow } from './model/types.js';

declare global {
  interface HTMLElementTagNameMap {
    'poly-tour': PolyTour;
  }
  interface GlobalEventHandlersEventMap {
    'poly-before-step': CustomEvent<TourChangeDetail>;
    'poly-dismiss': CustomEvent<TourDismissDetail>;
  }
}

interface OwnDetails {
  'poly-step-change': TourChangeDetail;
  'poly-finish': TourFinishDetail;
}

declare module './poly-tour.js' {
  interface PolyTour {
    addEventListener: EventListenerMethod<OwnDetails>;
    removeEventListener: EventListenerMethod<OwnDetails>;
  }
}
