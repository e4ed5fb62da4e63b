// The form's own requests.
import type { FormOptions, Values } from './options.js';

/** Why the form could not be loaded or saved. */
export class Refusal extends Error {}

async function send(method: string, path: string, body?: Values): Promise<Response> {
  const headers = { 'Content-Type': 'application/json', 'X-Stand-In': 'form' };
  const request = { method, headers, body: JSON.stringify(body) };
  const response = await fetch(`/api/data/v9.2/${path}`, request).catch(() => undefined);
  if (!response) throw new Refusal('The server did not answer.');
  if (response.ok) return response;
  const answer: { error?: { message?: string } } = await response.json().catch(() => ({}));
  throw new Refusal(answer.error?.message ?? `The server answered ${response.status}.`);
}

export async function readRow(
  { entitySet, columns = {} }: FormOptions,
  id: string | undefined,
): Promise<Values> {
  const names = Object.keys(columns);
  const row: Values = id && names.length ? await (await send('GET', `${entitySet}(${id})`)).json() : {};
  return Object.fromEntries(names.map((name) => [name, row[name] ?? null]));
}

/** Resolves to the row's id. */
export async function saveRow(options: FormOptions, id: string | undefined, values: Values): Promise<string> {
  const { entitySet = '', defaults } = options;
  if (id && Object.keys(values).length) await send('PATCH', `${entitySet}(${id})`, values);
  if (id) return id;
  const { headers } = await send('POST', entitySet, { ...defaults, ...values });
  return /\((.+)\)/.exec(headers.get('OData-EntityId') ?? '')?.[1] ?? '';
}
