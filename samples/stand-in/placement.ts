import type { ControlDescription } from './controls.js';
import type { FormOptions, Values } from './options.js';

/** A control as the maker has set it up. */
export interface Placement extends ControlDescription {
  readonly inputs: Values;
  /** A column for each bound property. An input may be bound to the primary key. */
  readonly bind: Readonly<Record<string, string>>;
  readonly label?: string;
  /** By default the form's first. */
  readonly tab?: string;
}

const MOST_IN_A_LINE = 100;
const MOST_IN_LONG_TEXT = 2000;

export const isPrimaryKey = ({ table }: FormOptions, column: string | undefined): boolean =>
  column === `${table}id`;

/** Throws for a set-up that the maker could not have made. */
export function checkPlacement({ properties, inputs, bind }: Placement, options: FormOptions): void {
  const unknown = Object.keys({ ...inputs, ...bind }).find((name) => !properties[name]);
  if (unknown) throw new Error(`The manifest has no property ${unknown}.`);
  if (options.canvas || options.formDesigner === 'classic') return;
  for (const [name, { types }] of Object.entries(properties)) {
    const most = types.includes('Multiple') ? MOST_IN_LONG_TEXT : MOST_IN_A_LINE;
    if (String(inputs[name] ?? '').length > most)
      throw new Error(`The modern designer takes at most ${most} characters for ${name}.`);
    if (isPrimaryKey(options, bind[name]))
      throw new Error(`The modern designer cannot bind ${name} to the primary key.`);
  }
}
