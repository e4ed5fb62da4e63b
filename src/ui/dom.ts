/** The element that this one inherits styles from and is laid out in, through slots and shadow roots. */
export function styleParentOf(element: Element): Element | undefined {
  const root = element.parentNode;
  return (
    element.assignedSlot ?? element.parentElement ?? (root instanceof ShadowRoot ? root.host : undefined)
  );
}

/** The element that has focus, through open shadow roots. */
export function focusedElement(root: DocumentOrShadowRoot = document): HTMLElement | undefined {
  const active = root.activeElement as HTMLElement | null;
  return (active?.shadowRoot && focusedElement(active.shadowRoot)) ?? active ?? undefined;
}

/** With such a key, a click on a link opens a tab or a window, and an arrow key is the browser's. */
export function hasModifier(event: MouseEvent | KeyboardEvent): boolean {
  return event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
}

/** Holding Enter down would press a button repeatedly, and then each button that takes focus after it. */
export function ignoreHeldEnter(event: KeyboardEvent): void {
  if (event.repeat && event.key === 'Enter') event.preventDefault();
}

/** Whether a click came from a finger, in which case focusing an input would raise the on-screen keyboard. */
export function isTouch(click: MouseEvent): boolean {
  if ((click as PointerEvent).pointerType === 'touch') return true;
  // Safari reports a tap's click as a mouse's. A key's click has no `detail`.
  return click.detail > 0 && matchMedia('(pointer: coarse)').matches;
}
