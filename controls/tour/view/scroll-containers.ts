// Which ancestors clip a target, and scrolling them.
import { clamp } from '../../../src/clamp.js';
import { styleParentOf } from '../../../src/ui/dom.js';
import { overlap, type Rect } from '../../../src/rect.js';

/** A target on the page: its rectangle in the viewport, and the element that it scrolls with. */
export interface TargetLocation {
  readonly rect: Rect;
  readonly anchor?: Element;
  /** True for a rectangle target, whose anchor is the tour's `origin`. */
  readonly isInsideAnchor?: boolean;
}

/** An element that clips its content, or the viewport. */
interface Container {
  readonly element: Element;
  /** Unbounded along an axis that it does not clip. */
  readonly clip: Rect;
  readonly scrollsX: boolean;
  readonly scrollsY: boolean;
}

const UNBOUNDED = 1e9;
/** A target this close to a container's edge may lie under a sticky bar, so it is scrolled to the middle. */
const EDGE_MARGIN = 120;

export function viewportRect(): Rect {
  const { clientWidth, clientHeight } = document.scrollingElement ?? document.documentElement;
  return { x: 0, y: 0, width: clientWidth, height: clientHeight };
}

/** Whether an element with this style is the containing block of a descendant with that position. */
function isContainingBlock(style: CSSStyleDeclaration, position: string): boolean {
  if (style.display === 'contents') return false;
  if (position !== 'fixed' && (position !== 'absolute' || style.position !== 'static')) return true;
  const effects = [style.transform, style.translate, style.scale, style.filter, style.perspective];
  return effects.some((effect) => effect !== 'none') || /paint|layout|strict|content/.test(style.contain);
}

/** Undefined for an element that clips nothing. */
function toContainer(
  element: Element,
  { overflowX, overflowY, display }: CSSStyleDeclaration,
): Container | undefined {
  const root = document.documentElement;
  // The root's overflow applies to the viewport, and so does the body's unless the root has its own.
  if (element === root || (element === document.body && getComputedStyle(root).overflow === 'visible'))
    return undefined;
  if (display === 'inline' || (overflowX === 'visible' && overflowY === 'visible')) return undefined;
  const { x, y, width, height } = element.getBoundingClientRect();
  const clip = { x: -UNBOUNDED, y: -UNBOUNDED, width: 2 * UNBOUNDED, height: 2 * UNBOUNDED };
  // A collapsed panel shows nothing, even if its border gives it a size.
  if (overflowX !== 'visible') Object.assign(clip, { x, width: element.clientWidth ? width : 0 });
  if (overflowY !== 'visible') Object.assign(clip, { y, height: element.clientHeight ? height : 0 });
  return { element, clip, scrollsX: /auto|scroll/.test(overflowX), scrollsY: /auto|scroll/.test(overflowY) };
}

/** The containers of a target, from the innermost to the viewport, and whether it is in a sticky element. */
function findContainers({ anchor, isInsideAnchor }: TargetLocation): {
  containers: Container[];
  sticky: boolean;
} {
  const containers: Container[] = [];
  let position = anchor ? 'static' : 'fixed';
  let sticky = false;
  for (let element = anchor; element; element = styleParentOf(element)) {
    const style = getComputedStyle(element);
    if (!isContainingBlock(style, position)) continue;
    const container = element !== anchor || isInsideAnchor ? toContainer(element, style) : undefined;
    if (container) containers.push(container);
    position = style.position;
    sticky ||= position === 'sticky';
    if (element.matches(':modal, :popover-open')) break;
  }
  const scrolls = position !== 'fixed';
  const element = document.scrollingElement ?? document.documentElement;
  containers.push({ element, clip: viewportRect(), scrollsX: scrolls, scrollsY: scrolls });
  return { containers, sticky };
}

/** The part of a target that shows now. */
export function visiblePart(target: TargetLocation): Rect | undefined {
  let visible: Rect | undefined = target.rect;
  for (const { clip } of findContainers(target).containers) {
    visible = overlap(visible, clip);
    if (!visible) return undefined;
  }
  return visible;
}

/** How much content is scrolled out above or to the left. Offsets are negative where content starts at the far end. */
function scrolledPast(offset: number, range: number, reversed: boolean): number {
  if (!range) return 0;
  return reversed ? offset + range : offset;
}

/** Everything that scrolling a container can show. */
function scrollableArea({ element, clip, scrollsX, scrollsY }: Container): Rect {
  const rangeX = scrollsX ? element.scrollWidth - element.clientWidth : 0;
  const rangeY = scrollsY ? element.scrollHeight - element.clientHeight : 0;
  const { direction, flexDirection } = getComputedStyle(
    element === document.scrollingElement ? document.body : element,
  );
  const reversedX = (direction === 'rtl') !== (flexDirection === 'row-reverse');
  return {
    x: clip.x - scrolledPast(element.scrollLeft, rangeX, reversedX),
    y: clip.y - scrolledPast(element.scrollTop, rangeY, flexDirection === 'column-reverse'),
    width: clip.width + rangeX,
    height: clip.height + rangeY,
  };
}

/** Whether a user could scroll to a target. Not so in a collapsed panel, or in a drawer that is off the screen. */
export function isReachable(target: TargetLocation): boolean {
  let { rect } = target;
  for (const container of findContainers(target).containers) {
    const { clip, scrollsX, scrollsY } = container;
    const reachable = overlap(rect, scrollableArea(container));
    if (!reachable || clip.width < 1 || clip.height < 1) return false;
    // Scrolling can bring it anywhere in this container, so the next one need only show some of that.
    rect = reachable;
    if (scrollsX) rect = { ...rect, x: clip.x, width: clip.width };
    if (scrollsY) rect = { ...rect, y: clip.y, height: clip.height };
  }
  return true;
}

/** Along one axis, how far to scroll to centre a span, or to show the start of a long one. 0 if it is clear of the edges. */
function scrollDistance(offset: number, length: number, clipLength: number, margin: number): number {
  if (offset >= margin && offset + length <= clipLength - margin) return 0;
  return offset - (length > clipLength ? margin : (clipLength - length) / 2);
}

/** Scrolls a target into view, with space for the caption above or below it. */
export function scrollToTarget(
  measure: () => TargetLocation | undefined,
  caption: { readonly height: number; readonly above: boolean },
): void {
  const target = measure();
  if (!target) return;
  const { containers, sticky } = findContainers(target);
  if (sticky && (visiblePart(target)?.height ?? 0) >= target.rect.height - 1) return;
  for (const container of containers) {
    const { element, clip, scrollsX, scrollsY } = container;
    // Measured again, because scrolling an inner container has moved the target.
    const rect = measure()?.rect;
    if (!rect) return;
    const isViewport = container === containers.at(-1);
    const captionSpace = isViewport ? clamp(clip.height - rect.height, 0, caption.height) : 0;
    const top = caption.above ? rect.y - captionSpace : rect.y;
    const margin = Math.min(EDGE_MARGIN, clip.height / 4);
    element.scrollBy({
      left: scrollsX ? scrollDistance(rect.x - clip.x, rect.width, clip.width, 0) : 0,
      top: scrollsY ? scrollDistance(top - clip.y, rect.height + captionSpace, clip.height, margin) : 0,
      behavior: 'instant',
    });
  }
}

/** Scrolls the target's nearest container that can move that way, other than the viewport. True if one did. */
export function scrollNearestContainer(target: TargetLocation, left: number, top: number): boolean {
  for (const { element, scrollsX, scrollsY } of findContainers(target).containers.slice(0, -1)) {
    const { scrollLeft, scrollTop } = element;
    element.scrollBy({ left: scrollsX ? left : 0, top: scrollsY ? top : 0, behavior: 'instant' });
    if (element.scrollLeft !== scrollLeft || element.scrollTop !== scrollTop) return true;
  }
  return false;
}
