import type { XmlElement } from '../fetchxml/syntax.js';
import type { OptionDefinition } from '../model/types.js';
import { attributeOf, defined, isTrue, labelAt, select } from './files/xml.js';
import type { Load } from './load.js';

function numberAttribute(element: XmlElement, name: string): number | undefined {
  const text = attributeOf(element, name);
  return text && Number.isInteger(Number(text)) ? Number(text) : undefined;
}

function transitionsOf(status: XmlElement): number[] | undefined {
  const allowed = select(status, 'allowedtransitions/allowedtransition');
  return allowed.length ? allowed.flatMap((each) => numberAttribute(each, 'tostatusid') ?? []) : undefined;
}

/** The options, states or status reasons of an `optionset`. */
export function readOptionSet(optionSet: XmlElement | undefined): OptionDefinition[] {
  const elements = ['options/option', 'states/state', 'statuses/status'].flatMap((path) =>
    select(optionSet, path),
  );
  return elements.flatMap((element) => {
    const value = numberAttribute(element, 'value');
    if (value === undefined) return [];
    return defined({
      value,
      label: labelAt(element, 'labels/label') ?? String(value),
      color: attributeOf(element, 'Color') || undefined,
      hidden: isTrue(attributeOf(element, 'IsHidden')) || undefined,
      state: numberAttribute(element, 'state'),
      defaultStatus: numberAttribute(element, 'defaultstatus'),
      transitions: transitionsOf(element),
    });
  });
}

export function loadChoice({ context, reporter }: Load, optionSet: XmlElement): void {
  const name = attributeOf(optionSet, 'Name')?.toLowerCase() ?? '';
  reporter.attempt('choice', name, () => {
    if (!name) throw new Error('It has no name.');
    const displayName = labelAt(optionSet, 'displaynames/displayname');
    context.schema.defineChoice({ name, displayName, options: readOptionSet(optionSet) });
    reporter.add('loaded', { kind: 'choice', name });
  });
}

/** For a column whose global choice is in a solution that was not loaded. */
export function ensureChoice({ context, reporter }: Load, name: string): void {
  if (context.schema.choices.has(name)) return;
  context.schema.defineChoice({ name, options: { 1: 'Option 1', 2: 'Option 2', 3: 'Option 3' } });
  reporter.add('inferred', { kind: 'choice', name, note: 'Three made-up options.' });
}
