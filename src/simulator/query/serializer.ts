import type { ExecutionContext } from '../model/context.js';
import { isDateColumn, isNumberColumn, parseTime, lookupTableOf } from '../model/columns.js';
import { lookupName } from '../model/related.js';
import { OWNER } from '../model/schema.js';
import type { ColumnModel, JsonRecord, StoredRow, TableModel, StoredValue } from '../model/types.js';
import { MAX_ROWS_PER_PAGE } from './sorter.js';
import { optionLabel, userLanguage } from './values.js';

export const CRM = 'Microsoft.Dynamics.CRM';
const FORMATTED_VALUE = 'OData.Community.Display.V1.FormattedValue';
export const ATTRIBUTE_NAME = 'OData.Community.Display.V1.AttributeName';

export const etagOf = (row: StoredRow): string => `W/"${row.versionnumber ?? 1}"`;

/** The columns returned when none is selected. */
export const defaultColumns = (table: TableModel): ColumnModel[] =>
  [...table.columns.values()].filter(({ type, attributeOf }) => type !== 'image' && !attributeOf);

/** Writes values into response rows, with the annotations that the `Prefer` header asked for. */
export class RowSerializer {
  private readonly patterns: string[];
  private readonly language: number;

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
    target[key] = value;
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
    for (const { kind, relationship, target, name } of this.context.schema.navigations(table.name).values())
      if (
        kind === 'lookup' &&
        relationship.column === column.name &&
        (target === targetName || target === OWNER)
      )
        return name;
    return undefined;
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
