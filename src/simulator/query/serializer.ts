import type { ExecutionContext } from '../model/context.js';
import { isDateColumn, isNumberColumn, parseTime, lookupTableOf } from '../model/columns.js';
import { lookupName } from '../model/related.js';
import type { ColumnRight } from '../model/security.js';
import { OWNER } from '../model/stock-columns.js';
import type { ColumnModel, JsonRecord, StoredRow, TableModel, StoredValue } from '../model/types.js';
import { MAX_ROWS_PER_PAGE } from './sorter.js';
import { optionLabel, userLanguage } from './values.js';

export const CRM = 'Microsoft.Dynamics.CRM';
const FORMATTED_VALUE = 'OData.Community.Display.V1.FormattedValue';
export const ATTRIBUTE_NAME = 'OData.Community.Display.V1.AttributeName';

export const etagOf = (row: StoredRow): string => `W/"${row.versionnumber ?? 1}"`;

/** The columns returned when none is selected. */
export const defaultColumns = (table: TableModel): ColumnModel[] =>
  [...table.columns.values()].filter(
    ({ type, attributeOf }) => type !== 'image' && type !== 'partylist' && !attributeOf,
  );

/** Writes values into response rows, with the annotations that the `Prefer` header asked for. */
export class RowSerializer {
  private readonly patterns: string[];
  private readonly language: number;
  /** Set by `UnMaskedData=true`: whether the request reads one row, or a list. */
  unmask?: 'row' | 'list';

  constructor(
    private readonly context: ExecutionContext,
    includeAnnotations = '',
  ) {
    this.patterns = includeAnnotations.split(',').map((pattern) => pattern.trim());
    this.language = userLanguage(context);
  }

  annotate(target: JsonRecord, key: string, annotation: string, value: unknown): void {
    if (value != null && this.includes(annotation)) target[`${key}@${annotation}`] = value;
  }

  /** `total` is undefined when no count was asked for. */
  annotateCount(target: JsonRecord, total: number | undefined): void {
    if (total !== undefined) target['@odata.count'] = Math.min(total, MAX_ROWS_PER_PAGE);
    this.annotate(target, '', `${CRM}.totalrecordcount`, Math.min(total ?? -1, MAX_ROWS_PER_PAGE));
    this.annotate(target, '', `${CRM}.totalrecordcountlimitexceeded`, (total ?? 0) > MAX_ROWS_PER_PAGE);
    this.annotate(target, '', `${CRM}.globalmetadataversion`, String(this.context.schema.version));
  }

  write(
    target: JsonRecord,
    key: string,
    table: TableModel,
    column: ColumnModel,
    row: StoredRow,
    value: StoredValue,
  ): void {
    if (value !== null) {
      if (this.includes(FORMATTED_VALUE))
        this.annotate(target, key, FORMATTED_VALUE, this.format(column, row, value));
      if (column.type === 'lookup') {
        const targetName = lookupTableOf(column, row);
        this.annotate(
          target,
          key,
          `${CRM}.associatednavigationproperty`,
          this.navigation(table, column, targetName),
        );
        this.annotate(target, key, `${CRM}.lookuplogicalname`, targetName);
      }
    }
    target[key] = this.masked(table, column, value);
  }

  /** A masked column is masked for everyone, unless they ask for its real value and may see it. */
  masked(table: TableModel, { name, mask }: ColumnModel, value: StoredValue): StoredValue {
    if (!mask || typeof value !== 'string') return value;
    const allows = (right: ColumnRight): boolean => this.context.security.allowsColumn(table, name, right);
    if (this.unmask && allows('Unmask') && (this.unmask === 'row' || allows('UnmaskLists'))) return value;
    return value.replace(new RegExp(mask, `${mask.flags.replace('g', '')}g`), '#');
  }

  private includes(annotation: string): boolean {
    const matches = (pattern: string): boolean =>
      pattern.endsWith('*') ? annotation.startsWith(pattern.slice(0, -1)) : annotation === pattern;
    return (
      this.patterns.some(matches) &&
      !this.patterns.some((pattern) => pattern[0] === '-' && matches(pattern.slice(1)))
    );
  }

  private navigation(table: TableModel, column: ColumnModel, targetName: string): string | undefined {
    const lookups = this.context.schema.relationships.lookupsOf(table.name);
    const leadsThere = (target: string): boolean => target === targetName || target === OWNER;
    return lookups.find((each) => each.column === column.name && leadsThere(each.target))?.navigation;
  }

  private format(column: ColumnModel, row: StoredRow, value: StoredValue): string | null {
    if (column.type === 'lookup') return lookupName(this.context, column, row);
    if (column.options.length) return optionLabel(column, value, this.language);
    if (isNumberColumn(column)) {
      const digits = (column.type === 'integer' ? INTEGER_FORMAT : DECIMAL_FORMAT).format(value as number);
      return column.type === 'money' ? `$${digits}` : digits;
    }
    return isDateColumn(column) ? formatDate(new Date(parseTime(value)), column.type === 'datetime') : null;
  }
}

const INTEGER_FORMAT = new Intl.NumberFormat('en-US');
const DECIMAL_FORMAT = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

function formatDate(date: Date, withTime: boolean): string {
  const day = `${date.getUTCMonth() + 1}/${date.getUTCDate()}/${date.getUTCFullYear()}`;
  const hours = date.getUTCHours();
  const minutes = String(date.getUTCMinutes()).padStart(2, '0');
  return withTime ? `${day} ${hours % 12 || 12}:${minutes} ${hours < 12 ? 'AM' : 'PM'}` : day;
}
