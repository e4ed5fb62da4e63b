export const isBareGuid = (text: unknown): boolean =>
  typeof text === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);

/** A bare lower-case GUID from a braced or bare one. */
export function parseGuid(text: unknown): string | undefined {
  const bare = typeof text === 'string' ? text.trim().replace(/^\{(.*)\}$/, '$1') : undefined;
  return isBareGuid(bare) ? bare?.toLowerCase() : undefined;
}

/** A collision-free 32-bit integer hash. */
export function hashInteger(seed: number): number {
  let bits = Math.imul(seed ^ (seed >>> 16), 0x45d9f3b);
  bits = Math.imul(bits ^ (bits >>> 16), 0x45d9f3b);
  return (bits ^ (bits >>> 16)) >>> 0;
}

function hashText(text: string): number {
  let bits = 7;
  for (let index = 0; index < text.length; index++) bits = hashInteger(bits + text.charCodeAt(index));
  return bits;
}

const BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export const hex32 = (bits: number): string =>
  `${BYTES[bits >>> 24]}${BYTES[(bits >>> 16) & 255]}${BYTES[(bits >>> 8) & 255]}${BYTES[bits & 255]}`;

/** A series of GUIDs that is the same in every run, and whose order is unrelated to the index. */
export function idSeries(name: string): (index: number) => string {
  const seed = hashText(name);
  const tail = `-${hex32(seed).slice(0, 4)}-ef11-a317-000d${hex32(hashText(`${name}.`))}`;
  // Joining gives one flat string, which is faster to compare and hash than a concatenation.
  return (index) => [hex32(hashInteger(seed + index)), tail].join('');
}

/** The same GUID for the same name in every run. */
export const stableId = (name: string): string => idSeries(name)(0);
