const GUID = /^\{?([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})\}?$/i;

/** The GUID in `text`, bare and lower case, or nothing if it is not one. */
export function asGuid(text: string): string | undefined {
  return GUID.exec(text.trim())?.[1]?.toLowerCase();
}

/** The canonical form of an id: GUIDs bare and lower case, anything else as trimmed text. */
export function normalizeId(id: string | number): string {
  const text = String(id).trim();
  return asGuid(text) ?? text;
}

/** A random GUID. `crypto.randomUUID` is missing on plain-HTTP pages. */
export function newGuid(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(30));
  const hex = Array.from(bytes, (byte) => (byte % 16).toString(16)).join('');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(12, 15)}-8${hex.slice(15, 18)}-${hex.slice(18)}`;
}
