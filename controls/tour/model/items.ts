import { isRecord } from '../../../src/collections.js';
import { PolyError, toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../src/ids.js';
import { createColumnReader, type ColumnReader } from '../../../src/item-columns.js';
import { badSetting, excerpt, readCount, readKeyword, readList } from '../../../src/settings.js';
import { MAX_WAIT_MS, type StepReference, type Stop, type Target } from './stop.js';
import { PLACEMENTS, type TargetElement } from './types.js';

const CANVAS_RECT_COLUMNS = ['HR_X', 'HR_Y', 'HR_Width', 'HR_Height'];
const RECT_COLUMNS = ['x', 'y', 'width', 'height'];
const ELEMENT_NODE = 1;

export function isElement(value: unknown): value is TargetElement {
  return isRecord(value) && value.nodeType === ELEMENT_NODE;
}

function quote(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? typeof value);
}

function readCell(columns: ColumnReader, name: string): string | undefined {
  const cell = columns(name);
  // Power Fx writes a choice as `{ Value }`.
  const value = isRecord(cell) ? (createColumnReader(cell)('value') ?? cell) : cell;
  if (value === undefined) return undefined;
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw badSetting(name, quote(value));
}

/** Undefined for a rectangle without an area, which is how a table says "highlight nothing". */
function readRectangle(columns: ColumnReader, names: readonly string[]): Target | undefined {
  const [x = 0, y = 0, width = 0, height = 0] = names.map((name, index) => {
    const text = readCell(columns, name);
    const number = Number(text);
    const isLength = index > 1;
    if (!Number.isFinite(number) || (isLength && number < 0)) throw badSetting(name, text);
    return number;
  });
  return width && height ? { rectangle: { x, y, width, height } } : undefined;
}

function readTarget(columns: ColumnReader): Target | undefined {
  const target = columns('target');
  if (typeof target === 'string') return { selector: target };
  if (isElement(target)) return { element: target };
  if (target !== undefined && !isRecord(target)) throw badSetting('target', quote(target));

  // A column or a rectangle is given inside `target`, or on the item itself.
  const fields = target ? createColumnReader(target) : columns;
  const column = readCell(fields, 'column');
  if (column) return { column };
  const rectColumns = [CANVAS_RECT_COLUMNS, RECT_COLUMNS].find((names) =>
    names.some((name) => fields(name) !== undefined),
  );
  if (target && !rectColumns) throw badSetting('target', quote(target));
  return rectColumns && readRectangle(fields, rectColumns);
}

function readStop(columns: ColumnReader, index: number): Stop {
  const placementColumn = columns('placement') === undefined ? 'TextPosition' : 'placement';
  return {
    id: normalizeId(readCell(columns, 'id') ?? index + 1),
    index,
    target: readTarget(columns),
    title: readCell(columns, 'title'),
    text: readCell(columns, 'text'),
    placement: readKeyword(placementColumn, readCell(columns, placementColumn), PLACEMENTS) ?? 'auto',
    wait: readCount('wait', readCell(columns, 'wait'), MAX_WAIT_MS),
    href: readCell(columns, 'href'),
  };
}

/** The stops of an `items` setting. `validate` may throw for what only a browser can judge, such as a selector. */
export function readStops(value: unknown, validate: (stop: Stop) => void): Stop[] {
  const ids = new Set<string>();
  return (readList('items', value) ?? []).map((item, index) => {
    const number = index + 1;
    let stop: Stop;
    try {
      stop = readStop(createColumnReader(item), index);
      if (ids.has(stop.id)) throw new PolyError('configuration', m.TourRepeatedId({ id: stop.id }));
      ids.add(stop.id);
      validate(stop);
    } catch (cause) {
      throw new PolyError('configuration', m.TourBadStep({ number, reason: toPolyError(cause).phrase }), {
        cause,
      });
    }
    if (stop.title ?? stop.text) return stop;
    throw new PolyError('configuration', m.TourNoWords({ number, value: excerpt(quote(item)) }));
  });
}

/** The index of the stop with this id, or else this number from 1. Blank and 0 mean the first. */
export function indexOfStep(stops: readonly Stop[], setting: string, step: StepReference): number {
  const id = normalizeId(step ?? '');
  const named = stops.find((stop) => stop.id === id);
  if (named) return named.index;
  if (/^\d*$/.test(id) && Number(id) <= stops.length) return Math.max(Number(id) - 1, 0);
  throw badSetting(
    setting,
    id,
    stops.map((stop) => stop.id),
  );
}
