import { businessUnitOf } from '../../model/access.js';
import { isDateColumn, isNumberColumn, isTextColumn, parseTime, toTimestamp } from '../../model/columns.js';
import type { ExecutionContext } from '../../model/context.js';
import type { ColumnModel, StoredValue, TableModel } from '../../model/types.js';
import { dateRange, isDateOperator } from '../../query/dates.js';
import { fiscalTest, isFiscalOperator } from '../../query/fiscal.js';
import { parseConditionValue } from '../../query/values.js';

const DAY = 86_400_000;
const STEPS = new Map([
  ['gt', 1],
  ['lt', -1],
]);

function asDate({ type }: ColumnModel, time: number): string {
  return toTimestamp(time).slice(0, type === 'date' ? 10 : undefined);
}

/** Looks week by week, up to thirty years each way. */
function nearestTime(now: number, test: (time: number) => boolean): number | undefined {
  for (let days = 0; days < 30 * 365; days += 7) {
    const time = [now - days * DAY, now + days * DAY].find(test);
    if (time !== undefined) return time;
  }
  return undefined;
}

/** A value that meets a condition. Undefined where a made-up one is as likely to. */
export function valueFor(
  context: ExecutionContext,
  table: TableModel,
  column: ColumnModel,
  operator: string,
  values: readonly string[],
): StoredValue | undefined {
  const [text = ''] = values;
  const now = context.now.getTime();
  if (operator === 'null') return null;
  if (/^eq-user(id|or)/.test(operator)) return context.security.userId;
  if (operator === 'eq-businessid') return businessUnitOf(context, context.security.userId);
  if (isDateOperator(operator)) {
    const [from, to] = dateRange(operator, text, column, now);
    if (!Number.isFinite(from)) return asDate(column, to - DAY);
    return asDate(column, Number.isFinite(to) ? (from + to) / 2 : from);
  }
  if (isFiscalOperator(operator)) {
    const time = nearestTime(now, fiscalTest(operator, values, now));
    return time === undefined ? undefined : asDate(column, time);
  }
  if (/^(like|begins-with|ends-with)$/.test(operator))
    return isTextColumn(column) ? text.replaceAll('%', '') : undefined;
  if (/^(neq?|not-in)$/.test(operator)) {
    const other = column.options.find(({ value }) => !values.includes(String(value)))?.value;
    return other !== undefined && column.type === 'boolean' ? other === 1 : other;
  }
  if (!/^(eq|in|[gl][te]|between|contain-values|eq-or-(above|under))$/.test(operator) || !values.length)
    return undefined;
  if (column.type === 'choices') return text;
  const value = parseConditionValue(context, table, column, text);
  const step = STEPS.get(operator) ?? 0;
  if (isDateColumn(column)) return asDate(column, parseTime(value) + step * DAY);
  return isNumberColumn(column) ? Number(value) + step : value;
}
