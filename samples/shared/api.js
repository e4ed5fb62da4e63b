// Web API helpers for the sample pages. The controls make their own requests.
export const FORMATTED = '@OData.Community.Display.V1.FormattedValue';

export async function request(path, { method = 'GET', body, headers } = {}) {
  const response = await fetch(`/api/data/v9.2/${path}`, {
    method,
    body: body && JSON.stringify(body),
    headers: {
      Accept: 'application/json',
      'OData-MaxVersion': '4.0',
      'OData-Version': '4.0',
      Prefer: 'odata.include-annotations="*"',
      ...(body && { 'Content-Type': 'application/json' }),
      ...headers,
    },
  });
  const json = await response.json().catch(() => undefined);
  if (!response.ok) throw new Error(json?.error?.message ?? `The server answered ${response.status}.`);
  return json ?? response;
}

/** Resolves to the new row's id. */
export async function createRow(entitySet, body) {
  const response = await request(entitySet, { method: 'POST', body });
  return /\(([^)]+)\)$/.exec(response.headers.get('OData-EntityId'))[1];
}

export function updateRow(entitySet, id, body) {
  return request(`${entitySet}(${id})`, { method: 'PATCH', body, headers: { 'If-Match': '*' } });
}

export async function describeTable(name) {
  if (!/^\w+$/.test(name)) throw new Error(`“${name}” is not a table's name.`);
  const table = await request(`EntityDefinitions(LogicalName='${name}')?$expand=Attributes`);
  const labelOf = ({ DisplayName, LogicalName }) => DisplayName?.UserLocalizedLabel?.Label ?? LogicalName;
  return {
    label: labelOf(table),
    entitySet: table.EntitySetName,
    primaryName: table.PrimaryNameAttribute,
    columns: new Map(
      table.Attributes.map((column) => [column.LogicalName, { ...column, label: labelOf(column) }]),
    ),
  };
}
