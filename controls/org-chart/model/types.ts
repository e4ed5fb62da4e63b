/** A row of the chart. The usual other column names are recognised too, and templates can read any column. */
export interface OrgChartItem {
  readonly id?: string | number;
  /** 0, blank or null at the top. */
  readonly parentId?: string | number | null;
  readonly name?: string;
  readonly title?: string;
  /** An image's address. */
  readonly photo?: string;
  /** A short label on the card, such as "Inactive". */
  readonly status?: string;
  /** Second reporting lines, which the tree draws dotted. */
  readonly dottedParentId?: string | number | readonly (string | number)[] | null;
  /** From a `source`: how many direct reports there are. Without it the card offers to look. */
  readonly childCount?: number;
  readonly [column: string]: unknown;
}

export interface OrgChartRequest {
  /** Aborted once the answer is no longer wanted. */
  readonly signal: AbortSignal;
}

export interface OrgChartPage {
  readonly items: readonly OrgChartItem[];
  /** Set while there are more. It comes back in the request for the next page. */
  readonly cursor?: unknown;
}

type MaybePromise<T> = T | Promise<T>;

/** Data that is loaded branch by branch. */
export interface OrgChartSource {
  /** The direct reports of `parentId`, or the tops when it is null. */
  children(
    parentId: string | null,
    request: OrgChartRequest & { readonly cursor?: unknown },
  ): MaybePromise<readonly OrgChartItem[] | OrgChartPage>;
  /** One item, with its `parentId`. It lets `focus-id` and search reach what is not loaded yet. */
  item?(id: string, request: OrgChartRequest): MaybePromise<OrgChartItem | null | undefined>;
  /** Without it, search looks among the loaded items. */
  search?(text: string, request: OrgChartRequest): MaybePromise<readonly OrgChartItem[]>;
}

export type OrgChartProblemKind =
  'several-tops' | 'unknown-parent' | 'loop' | 'repeated-id' | 'missing-name' | 'missing-id' | 'extra-cells';

export interface OrgChartProblem {
  readonly kind: OrgChartProblemKind;
  /** Row numbers for `missing-id` and `extra-cells`. */
  readonly ids: readonly string[];
}

/** A card, as events and a card renderer get it. */
export interface OrgChartCard {
  readonly id: string;
  /** The card that it is drawn under. */
  readonly parentId: string | null;
  readonly name: string;
  /** With `title-template` applied. */
  readonly title: string;
  readonly photo: string | undefined;
  readonly status: string | undefined;
  readonly childCount: number | undefined;
  /** The row as it was given. */
  readonly item: OrgChartItem;
}

/** Gives a card's content: a Lit template, a DOM node or plain text. `undefined` keeps the standard content. */
export type OrgChartCardRenderer = (card: OrgChartCard) => unknown;

export interface OrgChartOpenDetail extends OrgChartCard {
  /** Set when the data comes from Dataverse. */
  readonly table: string | undefined;
}

export type OrgChartLayout = 'focus' | 'tree' | 'outline';
export type OrgChartOrientation = 'top-down' | 'left-to-right';
export type OrgChartLeafLayout = 'compact' | 'spread';
export type OrgChartImageFormat = 'svg' | 'png';
