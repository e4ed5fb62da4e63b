import { isRecord } from '../collections.js';

/**
 * The values of a create or update. A column goes by its logical name. A navigation property takes a `reference()`,
 * `references()`, or a list of `Values` for child rows to create with it.
 */
export type Values = Readonly<Record<string, unknown>>;

export interface Reference {
  readonly kind: 'reference';
  readonly entitySet: string;
  readonly id: string;
}

export interface References {
  readonly kind: 'references';
  readonly entitySet: string;
  readonly ids: readonly string[];
}

/** The value that points a lookup at a row. */
export function reference(entitySet: string, id: string): Reference {
  return { kind: 'reference', entitySet, id };
}

/** The value that links a new row to existing rows. */
export function references(entitySet: string, ids: readonly string[]): References {
  return { kind: 'references', entitySet, ids };
}

export function isReference(value: unknown): value is Reference {
  return isRecord(value) && value.kind === 'reference';
}

export function isReferences(value: unknown): value is References {
  return isRecord(value) && value.kind === 'references';
}

function toWebApiEntry(key: string, value: unknown): [string, unknown] {
  if (isReference(value)) return [`${key}@odata.bind`, `/${value.entitySet}(${value.id})`];
  if (isReferences(value)) return [`${key}@odata.bind`, value.ids.map((id) => `/${value.entitySet}(${id})`)];
  if (!Array.isArray(value)) return [key, value];
  return [key, value.map((child: unknown) => (isRecord(child) ? toWebApiJson(child) : child))];
}

/** The values as the Web API takes them, with `@odata.bind` for references. */
export function toWebApiJson(values: Values): Record<string, unknown> {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => toWebApiEntry(key, value)));
}
