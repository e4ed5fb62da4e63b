import type { ControlDescription } from './controls.js';
import type { StandInOptions, StandInValues } from './options.js';

/** A control as the maker has set it up. */
export interface ControlPlacement extends ControlDescription {
  readonly inputs: StandInValues;
  /** A column for each bound property. An input may be bound to the primary key. */
  readonly bind: Readonly<Record<string, string>>;
  readonly label?: string;
  /** By default the form's first. */
  readonly tab?: string;
}

const MAX_SINGLE_LINE_LENGTH = 100;
const MAX_MULTILINE_LENGTH = 2000;

export const isPrimaryKey = ({ table }: StandInOptions, column: string | undefined): boolean =>
  column === `${table}id`;

/** Throws for a set-up that the maker could not have made. */
export function checkPlacement(
  { properties, inputs, bind }: ControlPlacement,
  options: StandInOptions,
): void {
  const unknown = Object.keys({ ...inputs, ...bind }).find((name) => !properties[name]);
  if (unknown) throw new Error(`The manifest has no property ${unknown}.`);
  if (options.canvas || options.formDesigner === 'classic') return;
  for (const [name, { types }] of Object.entries(properties)) {
    const maxLength = types.includes('Multiple') ? MAX_MULTILINE_LENGTH : MAX_SINGLE_LINE_LENGTH;
    if (String(inputs[name] ?? '').length > maxLength)
      throw new Error(`The modern designer takes at most ${maxLength} characters for ${name}.`);
    if (isPrimaryKey(options, bind[name]))
      throw new Error(`The modern designer cannot bind ${name} to the primary key.`);
  }
}
