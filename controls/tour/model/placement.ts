// Floating UI's core is given rectangles, not elements: the caption is placed beside the visible part of a target,
// and at the size that it would have if its text did not scroll.
import {
  arrow,
  computePosition,
  flip,
  offset,
  shift,
  size,
  type Dimensions,
  type Platform,
  type Side,
} from '@floating-ui/core';
import { inflate, overlap, type Rect } from '../../../src/rect.js';
import type { TourPlacement } from './types.js';

/** Between the caption and the highlight. The arrow lies in it. */
export const CAPTION_GAP = 12;
const VIEWPORT_MARGIN = 8;
/** A caption that scrolls is hard to read in less. */
const MIN_CAPTION_HEIGHT = 160;
/** Keeps the arrow off the caption's rounded corners. */
const ARROW_PADDING = 16;

const FALLBACK_SIDES: Record<Side, Side[]> = {
  bottom: ['top', 'right', 'left'],
  top: ['bottom', 'right', 'left'],
  left: ['right', 'bottom', 'top'],
  right: ['left', 'bottom', 'top'],
};

export interface CaptionLayout {
  readonly caption: Rect;
  readonly highlight?: Rect;
  /** The side of the highlight that the caption is on. */
  readonly side?: Side;
  /** Where the arrow is along the caption's edge. */
  readonly arrowOffset?: number;
}

export function preferredSide(placement: TourPlacement, rtl: boolean): Side {
  if (placement === 'start') return rtl ? 'right' : 'left';
  if (placement === 'end') return rtl ? 'left' : 'right';
  return placement === 'auto' ? 'bottom' : placement;
}

/** Places the caption on the first side where it fits, else where it overflows least, and says how much space is there. */
async function placeBeside(
  highlight: Rect,
  caption: Dimensions,
  bounds: Rect,
  side: Side,
  fallbackSides: Side[] = [],
): Promise<{ layout: CaptionLayout; available: Dimensions }> {
  const platform: Platform = {
    getElementRects: () => ({ reference: highlight, floating: { x: 0, y: 0, ...caption } }),
    getDimensions: (dimensions: Dimensions) => dimensions,
    getClippingRect: () => bounds,
  };
  let available = caption;
  const { x, y, placement, middlewareData } = await computePosition(highlight, caption, {
    platform,
    placement: side,
    middleware: [
      offset(CAPTION_GAP),
      flip({ fallbackPlacements: fallbackSides, crossAxis: false }),
      shift(),
      size({
        apply({ availableWidth, availableHeight }) {
          available = { width: availableWidth, height: availableHeight };
        },
      }),
      arrow({ element: { width: 0, height: 0 }, padding: ARROW_PADDING }),
    ],
  });
  const arrowOffset = middlewareData.arrow?.x ?? middlewareData.arrow?.y;
  return {
    layout: { caption: { x, y, ...caption }, highlight, side: placement as Side, arrowOffset },
    available,
  };
}

/**
 * Puts a caption in the viewport and off the highlight: on the preferred side, else on another, else shortened.
 * Where the target leaves no space at all, the highlight loses its lower part.
 */
export async function placeCaption(
  viewport: Rect,
  fullSize: Dimensions,
  side: Side,
  target?: Rect,
): Promise<CaptionLayout> {
  const bounds = inflate(viewport, -VIEWPORT_MARGIN);
  const width = Math.min(fullSize.width, bounds.width);
  const height = Math.min(fullSize.height, bounds.height);
  const centred = { x: (viewport.width - width) / 2, y: (viewport.height - height) / 2, width, height };
  const highlight = target && overlap(target, viewport);
  if (!highlight) return { caption: centred };

  const whole = await placeBeside(highlight, { width, height }, bounds, side, FALLBACK_SIDES[side]);
  if (whole.available.width >= width && whole.available.height >= height) return whole.layout;

  const { available } = await placeBeside(highlight, { width, height }, bounds, 'bottom', ['top']);
  if (available.height >= MIN_CAPTION_HEIGHT) {
    const shortened = await placeBeside(highlight, { width, height: available.height }, bounds, 'bottom', [
      'top',
    ]);
    return shortened.layout;
  }

  const dockedHeight = Math.min(height, Math.max(MIN_CAPTION_HEIGHT, bounds.height / 2));
  const spaceAbove = bounds.y + bounds.height - dockedHeight - CAPTION_GAP;
  const upperPart = overlap(highlight, { ...viewport, height: spaceAbove });
  if (!upperPart) return { caption: centred };
  const docked = await placeBeside(upperPart, { width, height: dockedHeight }, bounds, 'bottom');
  return docked.layout;
}
