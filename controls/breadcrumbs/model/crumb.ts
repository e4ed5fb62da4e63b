import type { PolyError } from '../../../src/errors.js';
import type { Breadcrumb } from './types.js';

export interface Crumb extends Breadcrumb {
  readonly parentId?: string;
  readonly target?: string;
  readonly description?: string;
  readonly roles?: readonly string[];
}

/** What the control shows, before roles hide any of it. */
export interface TrailState {
  readonly trail: readonly Crumb[];
  /** Absent when the current item or record was not found. */
  readonly current?: Crumb;
  readonly children: readonly Crumb[];
  readonly errors: readonly PolyError[];
}

export const EMPTY_TRAIL: TrailState = { trail: [], children: [], errors: [] };

export function toBreadcrumb({ id, title, href, table, item }: Crumb): Breadcrumb {
  return { id, title, href, table, item };
}
