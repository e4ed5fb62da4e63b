import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../src/ids.js';
import { createColumnReader, firstText, type ColumnReader } from '../../../src/item-columns.js';
import { badSetting, excerpt, readList } from '../../../src/settings.js';
import type { Step } from './step.js';

const TRUE_TEXT = /^(true|yes|1)$/i;
const FALSE_TEXT = /^(false|no|0)$/i;

function readItem(item: unknown, index: number): Step {
  const columns = createColumnReader(item);
  const withBooleansAsText: ColumnReader = (name) =>
    typeof columns(name) === 'boolean' ? String(columns(name)) : columns(name);
  const text = (...names: string[]): string | undefined => firstText(withBooleansAsText, ...names);
  const flag = (name: string): boolean | undefined => {
    const value = text(name, `is${name}`);
    if (value === undefined) return undefined;
    if (TRUE_TEXT.test(value) || FALSE_TEXT.test(value)) return TRUE_TEXT.test(value);
    throw badSetting(`items[${index}].${name}`, value, ['true', 'false']);
  };

  const title = text('title', 'label', 'name');
  const id = text('id', 'section', 'value') ?? title;
  if (id === undefined) {
    const value = excerpt(JSON.stringify(item) ?? '');
    throw new PolyError('configuration', m.StepsBadItem({ number: index + 1, value }));
  }
  const error = text('error');
  return {
    id: normalizeId(id),
    title: title ?? text('value') ?? '',
    description: text('description'),
    completed: flag('completed'),
    optional: flag('optional'),
    disabled: flag('disabled'),
    hidden: flag('hidden'),
    error: error === undefined || FALSE_TEXT.test(error) ? undefined : error.replace(TRUE_TEXT, ''),
    roles: columns('roles'),
    color: text('color'),
    fill: text('fill'),
    currentFill: text('currentfill', 'selectedfill'),
    completedColor: text('completedcolor'),
    completedFill: text('completedfill'),
  };
}

/** The steps of an `items` setting. Column names ignore case, and those of a canvas app's collection work too. */
export function readStepItems(value: unknown): Step[] {
  return (readList('items', value) ?? []).map(readItem);
}
