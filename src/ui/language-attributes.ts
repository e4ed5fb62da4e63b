// Reading `lang` and `dir` from the page, and supplying them where the page does not.
import { isRightToLeft, readLanguage, type Language } from '../i18n/language.js';

type Name = 'lang' | 'dir';

/** Notes a value as the kit's own. An attribute, so that a cloned node and a second copy of the kit see it. */
const markOf = (name: Name): string => `data-poly-${name}`;

function isSupplied(element: Element, name: Name): boolean {
  return element.hasAttribute(name) && element.getAttribute(name) === element.getAttribute(markOf(name));
}

/** What the page's author wrote. */
function written(element: Element, name: Name): string | null {
  return isSupplied(element, name) ? null : element.getAttribute(name);
}

/** Leaves an attribute to the page from now on. */
export function release(element: Element, name: Name): void {
  element.removeAttribute(markOf(name));
}

/** Sets or, with no value, removes an attribute, unless the page has set it. */
export function supply(element: Element, name: Name, value?: string): void {
  if (written(element, name) || element.getAttribute(name) === (value ?? null)) return;
  for (const attribute of [name, markOf(name)]) {
    if (value) element.setAttribute(attribute, value);
    else element.removeAttribute(attribute);
  }
}

/** An element and its ancestors, nearest first, through shadow roots. */
export function lineageOf(element: Element): Element[] {
  const parent = element.parentElement ?? (element.parentNode as Partial<ShadowRoot> | null)?.host;
  return [element, ...(parent instanceof Element ? lineageOf(parent) : [])];
}

export interface Surroundings {
  readonly language: Language;
  /** The nearest `lang` as it was written, which is all that a screen reader goes by. */
  readonly declared: string;
  /** The nearest `dir` that the page gives. */
  readonly givenDir: string | undefined;
  /** The `dir` that the element needs in order to run the right way, if it needs one. */
  readonly neededDir: string | undefined;
}

function dirOf(element: Element): string | undefined {
  return /^(ltr|rtl|auto)$/.exec(written(element, 'dir')?.toLowerCase() ?? '')?.[0];
}

/** The language and direction that a page gives an element. `fallback` serves where no `lang` does. */
export function readSurroundings(element: Element, fallback: () => Language): Surroundings {
  const lineage = lineageOf(element);
  const carrier = lineage.find((ancestor) => readLanguage(written(ancestor, 'lang')));
  const language = readLanguage(carrier?.getAttribute('lang')) ?? fallback();
  const declared = lineage.find((ancestor) => ancestor.hasAttribute('lang'))?.getAttribute('lang') ?? '';

  const directed = lineage.find(dirOf);
  const givenDir = directed && dirOf(directed);
  const explicit = directed && (!carrier || lineage.indexOf(directed) <= lineage.indexOf(carrier));
  // A control around this one may have mirrored itself for a language that is not this one's.
  const above = lineage.slice(1).find((ancestor) => dirOf(ancestor) ?? isSupplied(ancestor, 'dir'));
  const restored = above && isSupplied(above, 'dir') ? (givenDir ?? 'ltr') : undefined;
  return {
    language,
    declared,
    givenDir,
    neededDir: !explicit && isRightToLeft(language.tag) ? 'rtl' : restored,
  };
}
