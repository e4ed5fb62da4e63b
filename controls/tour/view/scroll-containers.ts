// What clips an element and what scrolls it.
import { clamp } from '../../../src/clamp.js';
import { styleParentOf } from '../../../src/ui/dom.js';
import { overlap, type Box } from '../model/rect.js';

/** A target on the page: its box in the window, and the element that it scrolls with. */
export interface Spot {
  readonly box: Box;
  readonly anchor?: Element;
  /** True for a rectangle, which lies inside its anchor. */
  readonly inside?: boolean;
}

/** An element that clips its content, or the window. */
interface Pane {
  readonly element: Element;
  /** What it shows. Along an axis that it does not clip, this has no end. */
  readonly view: Box;
  readonly scrollsX: boolean;
  readonly scrollsY: boolean;
}

const ENDLESS = 1e9;
/** A target this close to a pane's edge may lie under a sticky bar, so it is moved to the middle. */
const EDGE = 120;

export function windowBox(): Box {
  const { clientWidth, clientHeight } = document.scrollingElement ?? document.documentElement;
  return { x: 0, y: 0, width: clientWidth, height: clientHeight };
}

/** Whether an element with this style is the containing block of a descendant with that position. */
function holds(style: CSSStyleDeclaration, position: string): boolean {
  if (style.display === 'contents') return false;
  if (position !== 'fixed' && (position !== 'absolute' || style.position !== 'static')) return true;
  const effects = [style.transform, style.translate, style.scale, style.filter, style.perspective];
  return effects.some((effect) => effect !== 'none') || /paint|layout|strict|content/.test(style.contain);
}

function paneOf(element: Element, { overflowX, overflowY, display }: CSSStyleDeclaration): Pane[] {
  const root = document.documentElement;
  // The root's overflow is the window's, and so is the body's unless the root has its own.
  if (element === root || (element === document.body && getComputedStyle(root).overflow === 'visible'))
    return [];
  if (display === 'inline' || (overflowX === 'visible' && overflowY === 'visible')) return [];
  const { x, y, width, height } = element.getBoundingClientRect();
  const view = {
    ...(overflowX === 'visible'
      ? { x: -ENDLESS, width: 2 * ENDLESS }
      : { x, width: element.clientWidth && width }),
    ...(overflowY === 'visible'
      ? { y: -ENDLESS, height: 2 * ENDLESS }
      : { y, height: element.clientHeight && height }),
  };
  return [
    { element, view, scrollsX: /auto|scroll/.test(overflowX), scrollsY: /auto|scroll/.test(overflowY) },
  ];
}

/** The panes around a spot, from the innermost to the window, and whether something sticky carries it. */
function surroundingsOf({ anchor, inside }: Spot): { panes: Pane[]; sticky: boolean } {
  const panes: Pane[] = [];
  let position = anchor ? 'static' : 'fixed';
  let sticky = false;
  for (let element = anchor; element; element = styleParentOf(element)) {
    const style = getComputedStyle(element);
    if (!holds(style, position)) continue;
    if (element !== anchor || inside) panes.push(...paneOf(element, style));
    position = style.position;
    sticky ||= position === 'sticky';
    if (element.matches(':modal, :popover-open')) break;
  }
  const scrolls = position !== 'fixed';
  const element = document.scrollingElement ?? document.documentElement;
  panes.push({ element, view: windowBox(), scrollsX: scrolls, scrollsY: scrolls });
  return { panes, sticky };
}

/** The part of a spot that shows now. */
export function visiblePart(spot: Spot): Box | undefined {
  return surroundingsOf(spot).panes.reduce<Box | undefined>(
    (box, { view }) => box && overlap(box, view),
    spot.box,
  );
}

/** Everything that scrolling a pane can show. */
function reachOf({ element, view, scrollsX, scrollsY }: Pane): Box {
  const { scrollLeft, scrollTop } = element;
  const spareX = scrollsX ? element.scrollWidth - element.clientWidth : 0;
  const spareY = scrollsY ? element.scrollHeight - element.clientHeight : 0;
  const { direction, flexDirection } = getComputedStyle(
    element === document.scrollingElement ? document.body : element,
  );
  // Where content starts at the far end, scroll offsets are negative.
  const before = (offset: number, spare: number, reversed: boolean): number =>
    spare && offset + (reversed ? spare : 0);
  return {
    x: view.x - before(scrollLeft, spareX, (direction === 'rtl') !== (flexDirection === 'row-reverse')),
    y: view.y - before(scrollTop, spareY, flexDirection === 'column-reverse'),
    width: view.width + spareX,
    height: view.height + spareY,
  };
}

/** Whether a user could scroll to a spot: not so in a collapsed panel, or in a drawer that is off the screen. */
export function isReachable(spot: Spot): boolean {
  let box: Box | undefined = spot.box;
  for (const pane of surroundingsOf(spot).panes) {
    const { view, scrollsX, scrollsY } = pane;
    box = overlap(view, view) && overlap(box, reachOf(pane));
    if (!box) return false;
    if (scrollsX) box = { ...box, x: view.x, width: view.width };
    if (scrollsY) box = { ...box, y: view.y, height: view.height };
  }
  return true;
}

/** How far to scroll to centre a stretch, or to show the start of one that is too long. 0 if it is clear of the edges. */
function distance(
  start: number,
  length: number,
  viewStart: number,
  viewLength: number,
  edge: number,
): number {
  const offset = start - viewStart;
  if (offset >= edge && offset + length <= viewLength - edge) return 0;
  return offset - (length > viewLength ? edge : (viewLength - length) / 2);
}

/** Scrolls a spot into view, with `room` for a caption below it in the window (above it, if negative). */
export function bringIntoView(find: () => Spot | undefined, room: number): void {
  const first = find();
  if (!first) return;
  const { panes, sticky } = surroundingsOf(first);
  if (sticky && (visiblePart(first)?.height ?? 0) >= first.box.height - 1) return;
  panes.forEach(({ element, view, scrollsX, scrollsY }, depth) => {
    // Measured afresh: scrolling an inner pane has moved the spot.
    const box = find()?.box;
    if (!box) return;
    const extra = depth === panes.length - 1 ? clamp(view.height - box.height, 0, Math.abs(room)) : 0;
    const top = room < 0 ? box.y - extra : box.y;
    element.scrollBy({
      left: scrollsX ? distance(box.x, box.width, view.x, view.width, 0) : 0,
      top: scrollsY
        ? distance(top, box.height + extra, view.y, view.height, Math.min(EDGE, view.height / 4))
        : 0,
      behavior: 'instant',
    });
  });
}

/** Scrolls the nearest pane around a spot that can move that way, short of the window. True if one did. */
export function scrollAround(spot: Spot, left: number, top: number): boolean {
  return surroundingsOf(spot)
    .panes.slice(0, -1)
    .some(({ element, scrollsX, scrollsY }) => {
      const { scrollLeft, scrollTop } = element;
      element.scrollBy({ left: scrollsX ? left : 0, top: scrollsY ? top : 0, behavior: 'instant' });
      return element.scrollLeft !== scrollLeft || element.scrollTop !== scrollTop;
    });
}
