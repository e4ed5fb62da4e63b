import { property } from 'lit/decorators.js';
import type { RelationshipType } from '../../src/links/relationship-settings.js';
import type { IconMode } from '../../src/records/item-mapper.js';
import { PolyElement } from '../../src/ui/poly-element.js';
import type { DetailsMode, LabelPosition, OutputFormat, SaveMode, TagAction } from './model/settings.js';
import type { LookupOption, LookupRenderer, LookupSource } from './model/types.js';

/** The settings of `<poly-lookup>`, as a page gives them. `readLookupSettings` checks them. */
export abstract class LookupAttributes extends PolyElement {
  /** The current record's table. Defaults to that of the host's form. */
  @property() table?: string;

  /** The current record. Defaults to the host's. With none, or a blank one, it is not saved yet and picks are held. */
  @property({ attribute: 'record-id' }) recordId?: string;

  /** The N:N relationship, or the one from the current table to the junction or connection table. */
  @property() relationship?: string;

  /** The relationship between the junction or connection table and the target table. */
  @property() relationship2?: string;

  /** `many-to-many`, `custom` or `connection`. Inferred when absent. */
  @property({ attribute: 'relationship-type' }) relationshipType?: RelationshipType;

  /** What to offer: FetchXML, an OData URL, an environment variable, or a view's name or id. */
  @property({ attribute: 'lookup-view' }) lookupView?: string;

  /** The columns to search, joined by commas, in place of the default. With `items`, their keys. */
  @property({ attribute: 'search-columns' }) searchColumns?: string | readonly string[];

  /** A column, or a key of the items, whose values head groups of options. */
  @property({ attribute: 'group-by' }) groupBy?: string;

  /** The most records that can be selected. */
  @property({ attribute: 'item-limit' }) itemLimit?: number | string;

  /** The fewest records that make the field valid. */
  @property({ attribute: 'min-items' }) minItems?: number | string;

  /** Options per request. Defaults to the user's own setting, else 50. */
  @property({ attribute: 'page-size' }) pageSize?: number | string;

  /** `none` (default), `entity-icon` or `record-image`. */
  @property({ attribute: 'show-icon' }) showIcon?: IconMode;

  /** How the view's further columns show: `collapsed` (default), `expanded` or `tooltip`. */
  @property({ attribute: 'show-option-details' }) showOptionDetails?: DetailsMode;

  /** What a click on a tag does: `none` (default), `open-inline`, `open-dialog`, `open-inline-intersect` or `open-dialog-intersect`. */
  @property({ attribute: 'tag-action' }) tagAction?: TagAction;

  /** A template for a record's text in tags and outputs. Defaults to the view's first column. */
  @property({ attribute: 'selected-item-template' }) selectedItemTemplate?: string;

  /** Shown while nothing is selected. */
  @property() placeholder?: string;

  /** The field's accessible name, where no `<label>` gives it. */
  @property() label?: string;

  /** `hidden` (default), or `above` or `before` to draw `label`, with a mark if the field is required. */
  @property({ attribute: 'label-position' }) labelPosition?: LabelPosition;

  /** Text under the field. */
  @property({ attribute: 'help-text' }) helpText?: string;

  /** The name under which a form submits the output, and other fields' templates read the selection. */
  @property({ reflect: true }) name?: string;

  /** Offers to create a record from the list. */
  @property({ attribute: 'allow-quick-create', type: Boolean }) allowQuickCreate = false;

  /** Offers to select every match, and to clear the selection. */
  @property({ attribute: 'allow-select-all', type: Boolean }) allowSelectAll = false;

  /** Asks before the user removes a record. */
  @property({ attribute: 'confirm-remove', type: Boolean }) confirmRemove = false;

  /** The field is valid only with a selection. */
  @property({ type: Boolean, reflect: true }) required = false;

  /** The field is no tab stop and submits nothing. Its tags can still be read and opened. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  /** The user can read and open the tags, but change nothing. */
  @property({ type: Boolean, reflect: true }) readonly = false;

  /** `immediate` (default), or `deferred` to write nothing until `save()`. */
  @property({ attribute: 'save-mode' }) saveMode?: SaveMode;

  /** What a form submits: `json` (default) or `text`. */
  @property() output?: OutputFormat;

  /** The connection role of the picked records, by name or id. */
  @property({ attribute: 'connection-role' }) connectionRole?: string;

  /** The connection role of the current record, by name or id. */
  @property({ attribute: 'connection-role-from' }) connectionRoleFrom?: string;

  /** Further columns for each new junction or connection row. The field shows only the rows that have them. */
  @property({ attribute: 'link-values' }) linkValues?: Readonly<Record<string, unknown>> | string;

  /** A text column of the current record to keep equal to `text`. */
  @property({ attribute: 'text-column' }) textColumn?: string;

  /** Values for templates. They come before those of the form and of the saved record. */
  @property() fields?: Readonly<Record<string, unknown>> | string;

  /** The options of a field that has no relationship. */
  @property() items?: readonly LookupOption[] | string;

  /** A function that searches the options of a field that has no relationship. */
  @property({ attribute: false }) source?: LookupSource;

  /** Draws an option, in place of its text and details. It returns a Lit template, a node or text. */
  @property({ attribute: false }) optionRenderer?: LookupRenderer;

  /** Draws a tag's text. It returns a Lit template, a node or text. */
  @property({ attribute: false }) tagRenderer?: LookupRenderer;
}
