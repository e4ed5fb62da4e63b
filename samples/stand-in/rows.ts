// The form's own requests.
import type { StandInOptions, StandInValues } from './options.js';

/** An expected failure to load or save the form, which is shown to the user. */
export class FormCommandError extends Error {}

async function send(method: string, path: string, body?: StandInValues): Promise<Response> {
  const headers = { 'Content-Type': 'application/json', 'X-Stand-In': 'form' };
  const request = { method, headers, body: JSON.stringify(body) };
  const response = await fetch(`/api/data/v9.2/${path}`, request).catch(() => undefined);
  if (!response) throw new FormCommandError('The server did not answer.');
  if (response.ok) return response;
  const json: { error?: { message?: string } } = await response.json().catch(() => ({}));
  throw new FormCommandError(json.error?.message ?? `The server answered ${response.status}.`);
}

export async function loadFormRow(
  { entitySet, columns = {} }: StandInOptions,
  id: string | undefined,
): Promise<StandInValues> {
  const names = Object.keys(columns);
  const row: StandInValues =
    id && names.length ? await (await send('GET', `${entitySet}(${id})`)).json() : {};
  return Object.fromEntries(names.map((name) => [name, row[name] ?? null]));
}

/** Resolves to the row's id. */
export async function saveFormRow(
  options: StandInOptions,
  id: string | undefined,
  values: StandInValues,
): Promise<string> {
  const { entitySet = '', defaults } = options;
  if (id && Object.keys(values).length) await send('PATCH', `${entitySet}(${id})`, values);
  if (id) return id;
  const { headers } = await send('POST', entitySet, { ...defaults, ...values });
  return /\((.+)\)/.exec(headers.get('OData-EntityId') ?? '')?.[1] ?? '';
}
