/** The crumbs from `from` up to, but not including, `to` go into the menu. */
export interface OverflowRange {
  readonly from: number;
  readonly to: number;
}

export interface TrailWidths {
  /** Each crumb's width at full length, with its separator. */
  readonly widths: readonly number[];
  readonly menuWidth: number;
  readonly available: number;
}

/** Browsers round widths, which must not fold a trail that fits exactly. */
const ROUNDING = 0.5;

/** Folds as few crumbs as it can, farthest first. The last stays, and so does the first unless the limit is one. */
export function overflowRange(count: number, limit = Infinity): OverflowRange {
  const from = limit === 1 ? 0 : 1;
  return { from, to: from + Math.max(count - limit, 0) };
}

/** How many crumbs can stay: never fewer than the two ends, which are cut short instead. */
export function countThatFit({ widths, menuWidth, available }: TrailWidths): number {
  let needed = widths.reduce((sum, width) => sum + width, 0);
  if (needed <= available + ROUNDING) return Infinity;
  needed += menuWidth;
  for (let folded = 1; folded < widths.length - 2; folded++) {
    needed -= widths[folded] ?? 0;
    if (needed <= available + ROUNDING) return widths.length - folded;
  }
  return 2;
}
