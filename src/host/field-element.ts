// Where a column is drawn in a model-driven form. The client API gives no elements, and Microsoft does not support
// reading the app's DOM, so only this file depends on it, and only on the `data-id` below.

const CONTAINER_SUFFIX = '-FieldSectionItemContainer';

interface FormTab {
  getVisible(): boolean;
  getDisplayState(): string;
  setFocus(): void;
}

interface FormSection {
  getVisible(): boolean;
  getParent(): FormTab | null;
}

interface FormControl {
  getName(): string;
  getVisible(): boolean;
  /** Nothing for a control in the header or the process bar. */
  getParent(): FormSection | null;
}

interface FormWindow {
  Xrm?: { Page?: { getAttribute?(name: string): { controls?: { get(): FormControl[] } } | null } };
}

function controlsOf(column: string): FormControl[] {
  return (window as FormWindow).Xrm?.Page?.getAttribute?.(column.toLowerCase())?.controls?.get() ?? [];
}

/** The elements that hold a column's label and control, the likeliest first. Some may be hidden. */
export function fieldElements(column: string): Element[] {
  const names = new Set([
    column,
    ...controlsOf(column).map((control) => control.getName()),
    `header_${column}`,
  ]);
  const withAttribute = (attribute: string, value: string): Element[] => [
    ...document.querySelectorAll(`[${attribute}="${CSS.escape(value)}" i]`),
  ];
  return [
    // A form that is open as a dialog comes later in the page than the one beneath it.
    ...[...names].flatMap((name) => withAttribute('data-id', name + CONTAINER_SUFFIX).reverse()),
    // In a plain HTML form, the field of that name.
    ...withAttribute('name', column),
  ];
}

/** A function that opens the tab that a column is on, if that tab is closed and the column would show there. */
export function tabOpener(column: string): (() => void) | undefined {
  for (const control of controlsOf(column)) {
    const section = control.getParent();
    const tab = section?.getParent();
    const visible = control.getVisible() && section?.getVisible() && tab?.getVisible();
    if (visible && tab?.getDisplayState() === 'collapsed') return () => tab.setFocus();
  }
  return undefined;
}
