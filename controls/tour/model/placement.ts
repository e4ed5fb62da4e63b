import { clamp } from '../../../src/clamp.js';
import { bottomOf, grow, overlap, rightOf, type Box, type Size } from './rect.js';
import type { TourPlacement } from './stop.js';

export type Side = 'top' | 'bottom' | 'left' | 'right';

/** Between the caption and the highlight. The beak lies in it. */
export const GAP = 12;
const WINDOW_MARGIN = 8;
/** The least height in which a caption that scrolls can still be read. */
const READABLE_HEIGHT = 160;
/** Keeps the beak off the caption's rounded corners. */
const BEAK_INSET = 16;

const ORDER: Record<Side, readonly Side[]> = {
  bottom: ['bottom', 'top', 'right', 'left'],
  top: ['top', 'bottom', 'right', 'left'],
  left: ['left', 'right', 'bottom', 'top'],
  right: ['right', 'left', 'bottom', 'top'],
};

export interface Layout {
  readonly caption: Box;
  readonly highlight?: Box;
  /** The side of the highlight that the caption is on. */
  readonly side?: Side;
  /** Where the beak is along the caption's edge. */
  readonly beak?: number;
}

export function sideFor(placement: TourPlacement, rtl: boolean): Side {
  if (placement === 'start' || placement === 'end') return (placement === 'start') === rtl ? 'right' : 'left';
  return placement === 'auto' ? 'bottom' : placement;
}

const isVertical = (side: Side): boolean => side === 'top' || side === 'bottom';

function roomOn(side: Side, highlight: Box, bounds: Box): number {
  const room = {
    top: highlight.y - bounds.y,
    bottom: bottomOf(bounds) - bottomOf(highlight),
    left: highlight.x - bounds.x,
    right: rightOf(bounds) - rightOf(highlight),
  };
  return room[side] - GAP;
}

function beside(side: Side, highlight: Box, { width, height }: Size, bounds: Box): Layout {
  const middleX = highlight.x + highlight.width / 2;
  const middleY = highlight.y + highlight.height / 2;
  const [x, y] = {
    top: [middleX - width / 2, highlight.y - GAP - height] as const,
    bottom: [middleX - width / 2, bottomOf(highlight) + GAP] as const,
    left: [highlight.x - GAP - width, middleY - height / 2] as const,
    right: [rightOf(highlight) + GAP, middleY - height / 2] as const,
  }[side];
  const caption = {
    x: clamp(x, bounds.x, rightOf(bounds) - width),
    y: clamp(y, bounds.y, bottomOf(bounds) - height),
    width,
    height,
  };
  const [along, length] = isVertical(side) ? [middleX - caption.x, width] : [middleY - caption.y, height];
  return { caption, highlight, side, beak: clamp(along, BEAK_INSET, length - BEAK_INSET) };
}

/**
 * Puts a caption in the window and off the highlight: on the preferred side, else on another, else shortened.
 * Where the target leaves no room at all, the highlight gives up its lower part.
 */
export function arrange(view: Box, wanted: Size, preferred: Side, target?: Box): Layout {
  const bounds = grow(view, -WINDOW_MARGIN);
  const width = Math.min(wanted.width, bounds.width);
  const height = Math.min(wanted.height, bounds.height);
  const centred = { x: (view.width - width) / 2, y: (view.height - height) / 2, width, height };
  const highlight = target && overlap(target, view);
  if (!highlight) return { caption: centred };

  const room = (side: Side): number => roomOn(side, highlight, bounds);
  const fitting = ORDER[preferred].find((side) => room(side) >= (isVertical(side) ? height : width));
  if (fitting) return beside(fitting, highlight, { width, height }, bounds);

  const roomier = room('top') > room('bottom') ? 'top' : 'bottom';
  if (room(roomier) >= READABLE_HEIGHT)
    return beside(roomier, highlight, { width, height: room(roomier) }, bounds);

  const docked = Math.min(height, Math.max(READABLE_HEIGHT, bounds.height / 2));
  const kept = overlap(highlight, { ...view, height: bottomOf(bounds) - docked - GAP });
  return kept ? beside('bottom', kept, { width, height: docked }, bounds) : { caption: centred };
}
