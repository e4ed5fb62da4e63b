import { define } from '../../src/ui/define.js';
import type { NavigateDetail } from './model/types.js';
import { PolyBreadcrumbs } from './poly-breadcrumbs.js';

define('poly-breadcrumbs', PolyBreadcrumbs);

export * from '../../src/ui/public.js';
export { PolyBreadcrumbs, type NavigateDetail };
export type { Breadcrumb, BreadcrumbItem } from './model/types.js';

declare global {
  interface HTMLElementTagNameMap {
    'poly-breadcrumbs': PolyBreadcrumbs;
  }
  interface GlobalEventHandlersEventMap {
    'poly-navigate': CustomEvent<NavigateDetail>;
  }
}
