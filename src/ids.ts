const GUID = /^\{?([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})\}?$/i;

/** The GUID in `text`, bare and lower case, or nothing if it is not one. */
export function asGuid(text: string): string | undefined {
  return GUID.exec(text.trim())?.[1]?.toLowerCase();
}

/** One spelling for an id: GUIDs bare and lower case, anything else as trimmed text. */
export function normalizeId(id: string | number): string {
  const text = String(id).trim();
  return asGuid(text) ?? text;
}

/** A random GUID. `crypto.randomUUID` is missing on plain-HTTP pages. */
export function newGuid(): string {
  const digits = crypto.getRandomValues(new Uint8Array(32));
  let index = 0;
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () =>
    ((digits[index++] ?? 0) % 16).toString(16),
  );
}
