import type { Schema } from '../model/schema.js';
import type { LookupDefinition } from '../model/types.js';

type Lookup = readonly [
  name: string,
  column: string,
  target: string,
  displayName: string,
  more?: Partial<LookupDefinition>,
];

/** Lookups that give way to a program's own. */
export function defineReplaceableLookups(schema: Schema, table: string, lookups: readonly Lookup[]): void {
  for (const [name, column, target, displayName, more] of lookups)
    schema.defineLookup({ name, table, column, target, displayName, replaceable: true, ...more });
}
