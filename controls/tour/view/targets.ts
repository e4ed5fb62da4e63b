import { fieldElements } from '../../../src/host/field-element.js';
import { badSetting } from '../../../src/settings.js';
import type { Box } from '../model/rect.js';
import { isReachable, type Spot } from './scroll-containers.js';
import type { Target } from '../model/stop.js';

const INTO_SHADOW = '>>>';

/** Matches under `root`, then in each open shadow root there. A tour's own caption is never a target. */
function* matches(root: Document | Element | ShadowRoot, selector: string): Generator<Element> {
  if (root instanceof Element && root.shadowRoot) yield* matches(root.shadowRoot, selector);
  yield* root.querySelectorAll(selector);
  for (const { shadowRoot, localName } of root.querySelectorAll('*'))
    if (shadowRoot && !/^poly-tour(-pcf\d*)?$/.test(localName)) yield* matches(shadowRoot, selector);
}

function* select(root: Document | Element, [first = '', ...rest]: readonly string[]): Generator<Element> {
  for (const element of matches(root, first)) yield* rest.length ? select(element, rest) : [element];
}

/** Throws for a selector that the browser cannot read, and for an element of another frame. */
export function checkTarget(setting: string, target: Target | undefined): void {
  // Not ownerDocument: an element that is cloned from a template joins this document later.
  if (target && 'element' in target && (target.element.ownerDocument.defaultView ?? window) !== window)
    throw badSetting(setting, `<iframe> <${target.element.localName}>`);
  if (!target || !('selector' in target)) return;
  try {
    for (const part of target.selector.split(INTO_SHADOW)) new DocumentFragment().querySelector(part);
  } catch {
    throw badSetting(setting, target.selector);
  }
}

function spotOf(anchor: Element): Spot | undefined {
  if (!anchor.checkVisibility({ checkOpacity: true, checkVisibilityCSS: true })) return undefined;
  const { x, y, width, height } = anchor.getBoundingClientRect();
  return { box: { x, y, width, height }, anchor };
}

/** A rectangle within an element, which a canvas app may have scaled. */
function within(anchor: Element, { x, y, width, height }: Box): Spot {
  const frame = anchor.getBoundingClientRect();
  const scale = frame.width / (anchor as HTMLElement).offsetWidth || 1;
  const scrolled = anchor === document.scrollingElement ? { scrollLeft: 0, scrollTop: 0 } : anchor;
  const box = {
    x: frame.x + (x - scrolled.scrollLeft) * scale,
    y: frame.y + (y - scrolled.scrollTop) * scale,
    width: width * scale,
    height: height * scale,
  };
  return { box, anchor, inside: true };
}

function candidates(target: Target): Iterable<Element> {
  if ('selector' in target) return select(document, target.selector.split(INTO_SHADOW));
  if ('column' in target) return fieldElements(target.column);
  return 'element' in target ? [target.element] : [];
}

/** Where a target is: the first match that a user could see. Rectangles are measured from `origin`, if given. */
export function locate(target: Target, origin?: Target): Spot | undefined {
  if ('rectangle' in target) {
    const [anchor] = origin ? candidates(origin) : [];
    const spot = origin ? anchor && within(anchor, target.rectangle) : { box: target.rectangle };
    return spot && isReachable(spot) ? spot : undefined;
  }
  for (const element of candidates(target)) {
    const spot = spotOf(element);
    if (spot && isReachable(spot)) return spot;
  }
  return undefined;
}

/** Measures a spot again without searching the page, which is cheap enough for every frame. */
export function remeasure(target: Target, { anchor }: Spot): Spot | undefined {
  const element = anchor && { element: anchor };
  return 'rectangle' in target ? locate(target, element) : element && locate(element);
}
