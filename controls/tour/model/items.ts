import { isRecord } from '../../../src/collections.js';
import { PolyError, toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../src/ids.js';
import { createColumnReader, type ColumnReader } from '../../../src/item-columns.js';
import { badSetting, excerpt, readCount, readKeyword, readList } from '../../../src/settings.js';
import type { Box } from './rect.js';
import { LONGEST_WAIT, PLACEMENTS, type Stop, type Target } from './stop.js';

const ROW_SIDES = ['HR_X', 'HR_Y', 'HR_Width', 'HR_Height'];
const BOX_SIDES = ['x', 'y', 'width', 'height'];
const ELEMENT_NODE = 1;

const isElement = (value: unknown): value is Element => isRecord(value) && value.nodeType === ELEMENT_NODE;

function quote(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? typeof value);
}

function textIn(columns: ColumnReader, name: string): string | undefined {
  const cell = columns(name);
  // Power Fx writes a choice as `{ Value }`.
  const value = isRecord(cell) ? (createColumnReader(cell)('value') ?? cell) : cell;
  if (value === undefined) return undefined;
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw badSetting(name, quote(value));
}

/** Nothing for a rectangle without an area, which is how a table says "highlight nothing". */
function readRectangle(columns: ColumnReader, names: readonly string[]): Target | undefined {
  const [x = 0, y = 0, width = 0, height = 0] = names.map((name, place) => {
    const text = textIn(columns, name);
    const number = Number(text);
    if (!Number.isFinite(number) || (place > 1 && number < 0)) throw badSetting(name, text);
    return number;
  });
  const rectangle: Box = { x, y, width, height };
  return width && height ? { rectangle } : undefined;
}

function readTarget(columns: ColumnReader): Target | undefined {
  const target = columns('target');
  if (typeof target === 'string') return { selector: target };
  if (isElement(target)) return { element: target };
  if (target !== undefined && !isRecord(target)) throw badSetting('target', quote(target));

  const place = target ? createColumnReader(target) : columns;
  const column = textIn(place, 'column');
  if (column) return { column };
  const sides = [ROW_SIDES, BOX_SIDES].find((names) => names.some((name) => place(name) !== undefined));
  if (target && !sides) throw badSetting('target', quote(target));
  return sides && readRectangle(place, sides);
}

function readStop(columns: ColumnReader, index: number): Stop {
  const side = columns('placement') === undefined ? 'TextPosition' : 'placement';
  return {
    id: normalizeId(textIn(columns, 'id') ?? index + 1),
    index,
    target: readTarget(columns),
    title: textIn(columns, 'title'),
    text: textIn(columns, 'text'),
    placement: readKeyword(side, textIn(columns, side), PLACEMENTS) ?? 'auto',
    wait: readCount('wait', textIn(columns, 'wait'), LONGEST_WAIT),
    href: textIn(columns, 'href'),
  };
}

/** The stops of an `items` setting. `check` may throw for what only a browser can judge, such as a selector. */
export function readStops(value: unknown, check: (stop: Stop) => void): Stop[] {
  const ids = new Set<string>();
  return (readList('items', value) ?? []).map((item, index) => {
    const number = index + 1;
    let stop: Stop;
    try {
      stop = readStop(createColumnReader(item), index);
      if (ids.has(stop.id)) throw new PolyError('configuration', m.TourRepeatedId({ id: stop.id }));
      ids.add(stop.id);
      check(stop);
    } catch (cause) {
      throw new PolyError('configuration', m.TourBadStep({ number, reason: toPolyError(cause).phrase }), {
        cause,
      });
    }
    if (stop.title ?? stop.text) return stop;
    throw new PolyError('configuration', m.TourNoWords({ number, value: excerpt(quote(item)) }));
  });
}

/** The place of the stop with this id, or else this number from 1. Blank and 0 mean the first. */
export function indexOfStep(
  stops: readonly Stop[],
  setting: string,
  step: string | number | null | undefined,
): number {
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
