import { property } from 'lit/decorators.js';
import { PolyElement } from '../../src/ui/poly-element.js';
import type {
  OrgChartCardRenderer,
  OrgChartItem,
  OrgChartLayout,
  OrgChartLeafLayout,
  OrgChartOrientation,
  OrgChartSource,
} from './model/types.js';

/** The settings of `<poly-org-chart>`. Of `items`, `src`, `source` and `table`, the one set last gives the data. */
export abstract class OrgChartAttributes extends PolyElement {
  /** The rows: an array, or JSON in the attribute. */
  @property() items?: readonly OrgChartItem[] | string;

  /** The address of a JSON or CSV file. The property also takes a `File` or a `Blob`. */
  @property() src?: string | Blob;

  /** The text encoding of a `src` that is not Unicode or Windows-1252, such as `windows-1251`. */
  @property() encoding?: string;

  /** Loads the data branch by branch. */
  @property({ attribute: false }) source?: OrgChartSource;

  /** The logical name of a Dataverse table that has a lookup to itself. */
  @property() table?: string;

  /** With `table`: FetchXML, or a view's name or id. Records that it does not match are hidden, and their children move up. */
  @property({ attribute: 'lookup-view' }) lookupView?: string;

  /** Values for a template in `lookup-view`. They come before the form's. */
  @property({ attribute: false }) fields?: Readonly<Record<string, unknown>>;

  /** With `table`: how many reports load at a time. 100 by default. */
  @property({ attribute: 'page-size' }) pageSize?: number | string;

  /** The column of ids, if it has none of the usual names. */
  @property({ attribute: 'id-column' }) idColumn?: string;

  /** The column that holds the parent's id, or a table's lookup to itself. */
  @property({ attribute: 'parent-column' }) parentColumn?: string;

  /** The column of names. */
  @property({ attribute: 'name-column' }) nameColumn?: string;

  /** The column of titles. */
  @property({ attribute: 'title-column' }) titleColumn?: string;

  /** The column of photo addresses, or a table's image column. */
  @property({ attribute: 'photo-column' }) photoColumn?: string;

  /** The column of second reporting lines. */
  @property({ attribute: 'dotted-parent-column' }) dottedParentColumn?: string;

  /** The id of the highlighted card. It changes as the user moves the highlight. On a form of `table`, the form's record by default. */
  @property({ attribute: 'focus-id' }) focusId?: string | number | null;

  /** `focus` (default), `tree` or `outline`. */
  @property() layout?: OrgChartLayout;

  /** In a tree: `top-down` (default) or `left-to-right`, which right-to-left text mirrors. */
  @property() orientation?: OrgChartOrientation;

  /**
   * In a tree: `compact` (default) stacks the cards that have no reports, after their siblings that have some.
   * `spread` keeps them in their row.
   */
  @property({ attribute: 'leaf-layout' }) leafLayout?: OrgChartLeafLayout;

  /** How many levels a tree or an outline shows at first. 2 by default. */
  @property({ attribute: 'initial-depth' }) initialDepth?: number | string;

  /** A Handlebars template for the line under the name. It may read any column: `{{title}}`, `{{[Home Office]}}`. */
  @property({ attribute: 'title-template' }) titleTemplate?: string;

  /** Gives each card's content in place of the photo, name and title: a Lit template, a node or text. */
  @property({ attribute: false }) cardRenderer?: OrgChartCardRenderer;

  /** The chart's name, for screen readers and exported files. */
  @property() label?: string;

  /** Puts a button that fires `poly-open-record` on each card, as a `table` always has. */
  @property({ type: Boolean, attribute: 'show-open' }) showOpen = false;

  /** Leaves out search and the buttons. */
  @property({ type: Boolean, attribute: 'hide-toolbar' }) hideToolbar = false;
}
