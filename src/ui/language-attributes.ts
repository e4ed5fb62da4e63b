// Reading `lang` and `dir` from the page, and setting them where the page does not.
import { isRightToLeft, readLanguage, type Language } from '../i18n/language.js';

type Name = 'lang' | 'dir';

/** Holds a copy of a value that the kit set. An attribute, so that a cloned node and a second copy of the kit see it. */
const markerOf = (name: Name): string => `data-poly-${name}`;

function isSetByKit(element: Element, name: Name): boolean {
  return element.hasAttribute(name) && element.getAttribute(name) === element.getAttribute(markerOf(name));
}

/** The attribute's value, unless the kit set it. */
function pageValue(element: Element, name: Name): string | null {
  return isSetByKit(element, name) ? null : element.getAttribute(name);
}

/** Treats the attribute as the page's own from now on. */
export function releaseAttribute(element: Element, name: Name): void {
  element.removeAttribute(markerOf(name));
}

/** Sets or, with no value, removes an attribute, unless the page has set it. */
export function setDefaultAttribute(element: Element, name: Name, value?: string): void {
  if (pageValue(element, name) || element.getAttribute(name) === (value ?? null)) return;
  for (const attribute of [name, markerOf(name)]) {
    if (value) element.setAttribute(attribute, value);
    else element.removeAttribute(attribute);
  }
}

/** An element and its ancestors, nearest first, through shadow roots. */
export function selfAndAncestors(element: Element): Element[] {
  const parent = element.parentElement ?? (element.parentNode as Partial<ShadowRoot> | null)?.host;
  return [element, ...(parent instanceof Element ? selfAndAncestors(parent) : [])];
}

export interface LanguageContext {
  readonly language: Language;
  /** The nearest `lang` as it was written, which is all that a screen reader goes by. */
  readonly declaredLang: string;
  /** The nearest `dir` that the page sets. */
  readonly pageDir: string | undefined;
  /** The `dir` to set on the element, if it would otherwise inherit the wrong one. */
  readonly neededDir: string | undefined;
}

function pageDirOf(element: Element): string | undefined {
  return /^(ltr|rtl|auto)$/.exec(pageValue(element, 'dir')?.toLowerCase() ?? '')?.[0];
}

/** The language and direction that a page gives an element. `fallback` is used where no `lang` is valid. */
export function readLanguageContext(element: Element, fallback: () => Language): LanguageContext {
  const path = selfAndAncestors(element);
  const langElement = path.find((ancestor) => readLanguage(pageValue(ancestor, 'lang')));
  const language = readLanguage(langElement?.getAttribute('lang')) ?? fallback();
  const declaredLang = path.find((ancestor) => ancestor.hasAttribute('lang'))?.getAttribute('lang') ?? '';

  const dirElement = path.find(pageDirOf);
  const pageDir = dirElement && pageDirOf(dirElement);
  // A `dir` overrides the language's direction unless it is further out than the `lang`.
  const dirWins = dirElement && (!langElement || path.indexOf(dirElement) <= path.indexOf(langElement));

  // An enclosing control may have mirrored itself for a language that is not this one's.
  const inheritsFrom = path.slice(1).find((ancestor) => pageDirOf(ancestor) ?? isSetByKit(ancestor, 'dir'));
  let neededDir: string | undefined;
  if (!dirWins && isRightToLeft(language.tag)) neededDir = 'rtl';
  else if (inheritsFrom && isSetByKit(inheritsFrom, 'dir')) neededDir = pageDir ?? 'ltr';

  return { language, declaredLang, pageDir, neededDir };
}
