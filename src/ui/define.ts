/** Registers an element unless the tag is taken: two bundles on one form may each carry the kit. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (typeof customElements !== 'undefined' && !customElements.get(tag)) customElements.define(tag, element);
}

/**
 * Registers an element under the first free tag of `<tag>-pcf`, `<tag>-pcf2`… A Power Apps control must run its own
 * class, whichever bundles and versions came first, and must leave `tag` to the page's own copy of the kit.
 */
export function defineForPcf(tag: string, element: CustomElementConstructor): void {
  let freeTag = `${tag}-pcf`;
  for (let copy = 2; customElements.get(freeTag); copy++) freeTag = `${tag}-pcf${copy}`;
  customElements.define(freeTag, element);
}
