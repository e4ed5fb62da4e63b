/** A native control, or a custom element that has a label of its own. */
type Labelled = Element & { readonly label?: unknown; readonly labels?: NodeListOf<HTMLLabelElement> | null };

/** A label's own text, without the options or the text of a control inside it. */
function labelText(node: Node): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || 'validity' in node || node.ariaHidden === 'true') return '';
  return [...node.childNodes].map(labelText).join('');
}

/** A field's label, for naming the field in a message. Blank if it has no label. */
export function readFieldLabel(field: Labelled): string {
  const root = field.getRootNode() as Partial<Document>;
  // One radio button's label is an answer; the question is its group's legend.
  const legend = field.matches('[type=radio]') ? field.closest('fieldset')?.querySelector('legend') : null;
  const label =
    legend ?? root.getElementById?.(field.getAttribute('aria-labelledby') ?? '') ?? field.labels?.[0];
  const own = typeof field.label === 'string' ? field.label : '';
  const name = field.ariaLabel || own || (label ? labelText(label) : '');
  return name.replace(/\s+/g, ' ').replace(/^ |[ *:]+$/g, '');
}
