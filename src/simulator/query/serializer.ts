import type { Context } from '../model/context.js';
import { isDate, isNumber, parseTime, targetOf } from '../model/columns.js';
import { lookupName } from '../model/related.js';
import { OWNER } from '../model/schema.js';
import type { Column, Json, Row, Table, Value } from '../model/types.js';
import { MAX_PAGE_SIZE } from './sorter.js';
import { optionLabel, userLanguage } from './values.js';

export const CRM = 'Microsoft.Dynamics.CRM';
const FORMATTED_VALUE = 'OData.Community.Display.V1.FormattedValue';
export const ATTRIBUTE_NAME = 'OData.Community.Display.V1.AttributeName';

export const etagOf = (row: Row): string => `W/"${row.versionnumber ?? 1}"`;

/** The columns that come when none is named. */
export const defaultColumns = (table: Table): Column[] =>
  [...table.columns.values()].filter(({ type, attributeOf }) => type !== 'image' && !attributeOf);

/** Writes values into response rows, with the annotations that the `Prefer` header asked for. */
export class Presenter {
  private readonly patterns: string[];
  private readonly language: number;

  constructor(
    private readonly context: Context,
    includeAnnotations = '',
  ) {
    this.patterns = includeAnnotations.split(',').map((pattern) => pattern.trim());
    this.language = userLanguage(context);
  }

  annotate(target: Json, key: string, annotation: string, value: unknown): void {
    if (value != null && this.wants(annotation)) target[`${key}@${annotation}`] = value;
  }

  /** `total` is undefined when no count was asked for. */
  annotateCount(target: Json, total: number | undefined): void {
    if (total !== undefined) target['@odata.count'] = Math.min(total, MAX_PAGE_SIZE);
    this.annotate(target, '', `${CRM}.totalrecordcount`, Math.min(total ?? -1, MAX_PAGE_SIZE));
    this.annotate(target, '', `${CRM}.totalrecordcountlimitexceeded`, (total ?? 0) > MAX_PAGE_SIZE);
    this.annotate(target, '', `${CRM}.globalmetadataversion`, String(this.context.schema.version));
  }

  write(target: Json, key: string, table: Table, column: Column, row: Row, value: Value): void {
    if (value !== null) {
      if (this.wants(FORMATTED_VALUE))
        this.annotate(target, key, FORMATTED_VALUE, this.format(column, row, value));
      if (column.type === 'lookup') {
        const pointsAt = targetOf(column, row);
        this.annotate(
          target,
          key,
          `${CRM}.associatednavigationproperty`,
          this.navigation(table, column, pointsAt),
        );
        this.annotate(target, key, `${CRM}.lookuplogicalname`, pointsAt);
      }
    }
    target[key] = value;
  }

  private wants(annotation: string): boolean {
    const fits = (pattern: string): boolean =>
      pattern.endsWith('*') ? annotation.startsWith(pattern.slice(0, -1)) : annotation === pattern;
    return (
      this.patterns.some(fits) &&
      !this.patterns.some((pattern) => pattern[0] === '-' && fits(pattern.slice(1)))
    );
  }

  private navigation(table: Table, column: Column, pointsAt: string): string | undefined {
    for (const { kind, relationship, target, name } of this.context.schema.navigations(table.name).values())
      if (
        kind === 'lookup' &&
        relationship.column === column.name &&
        (target === pointsAt || target === OWNER)
      )
        return name;
    return undefined;
  }

  private format(column: Column, row: Row, value: Value): string | null {
    if (column.type === 'lookup') return lookupName(this.context, column, row);
    if (column.options.length) return optionLabel(column, value, this.language);
    if (isNumber(column)) {
      const digits = (column.type === 'integer' ? WHOLE : FRACTIONAL).format(value as number);
      return column.type === 'money' ? `$${digits}` : digits;
    }
    return isDate(column) ? formatDate(new Date(parseTime(value)), column.type === 'datetime') : null;
  }
}

const WHOLE = new Intl.NumberFormat('en-US');
const FRACTIONAL = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

function formatDate(date: Date, withTime: boolean): string {
  const day = `${date.getUTCMonth() + 1}/${date.getUTCDate()}/${date.getUTCFullYear()}`;
  const hours = date.getUTCHours();
  const minutes = String(date.getUTCMinutes()).padStart(2, '0');
  return withTime ? `${day} ${hours % 12 || 12}:${minutes} ${hours < 12 ? 'AM' : 'PM'}` : day;
}
