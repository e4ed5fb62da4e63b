import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Crumb, TrailState } from '../model/crumb.js';
import type { NavigateDetail } from '../model/types.js';
import type { OverflowMenuController } from './menu-controller.js';

/** What the templates get for one render. */
export interface BreadcrumbsContext {
  readonly state: TrailState;
  /** The most crumbs outside the menu. */
  readonly maxVisible: number;
  readonly menu: OverflowMenuController;
  readonly loading: boolean;
  readonly hasMoreChildren: boolean;
  t(phrase: Phrase): string;
  hasChildren(crumb: Crumb): boolean;
  showMoreChildren(): void;
  navigate(crumb: Crumb, via: NavigateDetail['via'], click?: MouseEvent): void;
}
