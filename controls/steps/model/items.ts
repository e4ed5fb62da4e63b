import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../src/ids.js';
import { createColumnReader, firstText, toFlag, type ColumnReader } from '../../../src/item-columns.js';
import { badSetting, excerpt, readList } from '../../../src/settings.js';
import type { Step } from './step.js';

/** A bare true is an error with no message. */
function errorText(error: string | undefined): string | undefined {
  const flag = toFlag(error);
  if (flag === undefined) return error;
  return flag ? '' : undefined;
}

function readItem(item: unknown, index: number): Step {
  const columns = createColumnReader(item);
  const withBooleansAsText: ColumnReader = (name) =>
    typeof columns(name) === 'boolean' ? String(columns(name)) : columns(name);
  const text = (...names: string[]): string | undefined => firstText(withBooleansAsText, ...names);
  const flag = (name: string): boolean | undefined => {
    const value = text(name, `is${name}`);
    if (value === undefined) return undefined;
    const isSet = toFlag(value);
    if (isSet !== undefined) return isSet;
    throw badSetting(`items[${index}].${name}`, value, ['true', 'false']);
  };

  const title = text('title', 'label', 'name');
  const id = text('id', 'section', 'value') ?? title;
  if (id === undefined) {
    const value = excerpt(JSON.stringify(item) ?? '');
    throw new PolyError('configuration', m.StepsBadItem({ number: index + 1, value }));
  }
  return {
    id: normalizeId(id),
    title: title ?? text('value') ?? '',
    description: text('description'),
    completed: flag('completed'),
    optional: flag('optional'),
    disabled: flag('disabled'),
    hidden: flag('hidden'),
    error: errorText(text('error')),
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
