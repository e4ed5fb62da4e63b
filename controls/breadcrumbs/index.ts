import { define } from '../../src/ui/define.js';
import type { NavigateDetail } from './model/crumb.js';
import { PolyBreadcrumbs } from './poly-breadcrumbs.js';

define('poly-breadcrumbs', PolyBreadcrumbs);

export * from '../../src/ui/public.js';
export { PolyBreadcrumbs, type NavigateDetail };
export type { Breadcrumb, BreadcrumbItem } from './model/crumb.js';

declare global {
  interface HTMLElementTagNameMap {
    'poly-breadcrumbs': PolyBreadcrumbs;
  }
  interface GlobalEventHandlersEventMap {
    'poly-navigate': CustomEvent<NavigateDetail>;
  }
}
