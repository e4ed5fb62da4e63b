import { fieldElements } from '../../../src/host/field-element.js';
import { badSetting } from '../../../src/settings.js';
import type { Rect } from '../../../src/rect.js';
import { isReachable, type TargetLocation } from './scroll-containers.js';
import type { Target } from '../model/stop.js';

const SHADOW_COMBINATOR = '>>>';

/** The matches under `root`, then in each open shadow root there. A tour's own caption is never a target. */
function* queryDeep(root: Document | Element | ShadowRoot, selector: string): Generator<Element> {
  if (root instanceof Element && root.shadowRoot) yield* queryDeep(root.shadowRoot, selector);
  yield* root.querySelectorAll(selector);
  for (const { shadowRoot, localName } of root.querySelectorAll('*'))
    if (shadowRoot && !/^poly-tour(-pcf\d*)?$/.test(localName)) yield* queryDeep(shadowRoot, selector);
}

function* queryPath(root: Document | Element, [first = '', ...rest]: readonly string[]): Generator<Element> {
  for (const element of queryDeep(root, first)) {
    if (rest.length) yield* queryPath(element, rest);
    else yield element;
  }
}

/** Throws for a selector that the browser cannot read, and for an element of another frame. */
export function validateTarget(setting: string, target: Target | undefined): void {
  // Compares windows, not documents: a clone of a template has no window, and joins this document later.
  if (target && 'element' in target && (target.element.ownerDocument.defaultView ?? window) !== window)
    throw badSetting(setting, `<iframe> <${target.element.localName}>`);
  if (!target || !('selector' in target)) return;
  try {
    for (const part of target.selector.split(SHADOW_COMBINATOR)) new DocumentFragment().querySelector(part);
  } catch {
    throw badSetting(setting, target.selector);
  }
}

function measureElement(anchor: Element): TargetLocation | undefined {
  if (!anchor.checkVisibility({ checkOpacity: true, checkVisibilityCSS: true })) return undefined;
  const { x, y, width, height } = anchor.getBoundingClientRect();
  return { rect: { x, y, width, height }, anchor };
}

/** A rectangle within an element, which a canvas app may have scaled. */
function measureRectangle(anchor: Element, { x, y, width, height }: Rect): TargetLocation {
  const frame = anchor.getBoundingClientRect();
  const scale = frame.width / (anchor as HTMLElement).offsetWidth || 1;
  const scrolled = anchor === document.scrollingElement ? { scrollLeft: 0, scrollTop: 0 } : anchor;
  const rect = {
    x: frame.x + (x - scrolled.scrollLeft) * scale,
    y: frame.y + (y - scrolled.scrollTop) * scale,
    width: width * scale,
    height: height * scale,
  };
  return { rect, anchor, isInsideAnchor: true };
}

function candidates(target: Target): Iterable<Element> {
  if ('selector' in target) return queryPath(document, target.selector.split(SHADOW_COMBINATOR));
  if ('column' in target) return fieldElements(target.column);
  return 'element' in target ? [target.element] : [];
}

function locateRectangle(rect: Rect, origin?: Target): TargetLocation | undefined {
  if (!origin) return { rect };
  const [anchor] = candidates(origin);
  return anchor && measureRectangle(anchor, rect);
}

/** Where a target is: the first match that a user could see. Rectangles are measured from `origin`, if given. */
export function locateTarget(target: Target, origin?: Target): TargetLocation | undefined {
  if ('rectangle' in target) {
    const location = locateRectangle(target.rectangle, origin);
    return location && isReachable(location) ? location : undefined;
  }
  for (const element of candidates(target)) {
    const location = measureElement(element);
    if (location && isReachable(location)) return location;
  }
  return undefined;
}

/** Measures a target again without searching the page. */
export function remeasureTarget(target: Target, { anchor }: TargetLocation): TargetLocation | undefined {
  const found = anchor && { element: anchor };
  if ('rectangle' in target) return locateTarget(target, found);
  return found && locateTarget(found);
}
