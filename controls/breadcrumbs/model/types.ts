/** An entry of `items`. Keys may be in any case, and `NavigationId` serves as `id`. */
export interface BreadcrumbItem {
  readonly id?: string | number;
  readonly parentId?: string | number | null;
  readonly title?: string;
  readonly href?: string;
  /** Where the link opens, as on `<a>`. */
  readonly target?: string;
  /** A second line in the list of children. */
  readonly description?: string;
  /** Shows the item only to a user who has one of these. */
  readonly roles?: string | readonly string[];
}

/** A crumb, as `trail` and `poly-navigate` give it. */
export interface Breadcrumb {
  readonly id: string;
  readonly title: string;
  readonly href?: string;
  /** The table, when the crumb is a Dataverse record. */
  readonly table?: string;
  /** The entry of `items`, as it was given. */
  readonly item?: unknown;
}

export interface NavigateDetail extends Breadcrumb {
  /** What the user pressed. A crumb in the menu counts as `crumb`. */
  readonly via: 'crumb' | 'child' | 'back';
}
