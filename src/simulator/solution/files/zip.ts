// Unpacks a zip in memory. Its paths are only ever keys of a map.
import { Inflate } from 'fflate';
import { damagedZip, ZipDirectory, type ZipEntry } from './zip-directory.js';

export const MAX_UNPACKED_BYTES = 200 * 1024 * 1024;
const MAX_ENTRIES = 50_000;
/** Deflate expands at most a thousandfold, so this bounds what is unpacked between two checks. */
const CHUNK_BYTES = 16 * 1024;
/** Far more than one block. Past the end of a stream the library only hoards its input, ever more slowly. */
const MAX_IDLE_BYTES = 256 * 1024;

export const tooLarge = (): Error =>
  new Error(
    `It unpacks to more than ${MAX_UNPACKED_BYTES / 1024 / 1024} MB, which is the most that is loaded.`,
  );

const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b;

/** The zip's files, once their number and stated sizes are known to be within the limits. */
function checkedEntries(bytes: Uint8Array): ZipEntry[] {
  const entries: ZipEntry[] = [];
  let total = 0;
  let packedTotal = 0;
  for (const entry of new ZipDirectory(bytes).entries()) {
    total += entry.size;
    packedTotal += entry.packed.length;
    if (entries.push(entry) > MAX_ENTRIES) throw new Error(`It has more than ${MAX_ENTRIES} files.`);
    if (total > MAX_UNPACKED_BYTES) throw tooLarge();
    // Files that overlap would have the same bytes read again and again.
    if (packedTotal > bytes.length) throw damagedZip();
  }
  return entries.filter(({ name }) => !/[/\\]$/.test(name));
}

function* inflatedChunks(packed: Uint8Array): Generator<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const inflate = new Inflate((chunk) => chunks.push(chunk));
  let idle = 0;
  for (let at = 0; at < packed.length; at += CHUNK_BYTES) {
    try {
      inflate.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
    } catch (error) {
      throw damagedZip(error);
    }
    idle = chunks.some(({ length }) => length) ? 0 : idle + CHUNK_BYTES;
    if (idle > MAX_IDLE_BYTES) throw damagedZip();
    yield* chunks.splice(0);
  }
}

function contentOf({ name, packed, isDeflated, size }: ZipEntry): Uint8Array {
  const content = new Uint8Array(size);
  let length = 0;
  for (const chunk of isDeflated ? inflatedChunks(packed) : [packed]) {
    if (length + chunk.length > size)
      throw new Error(`"${name}" unpacks to more than the size that the zip states.`);
    content.set(chunk, length);
    length += chunk.length;
  }
  if (length < size) throw new Error(`The zip is damaged: "${name}" is incomplete.`);
  return content;
}

export function unpack(bytes: Uint8Array): Map<string, Uint8Array> {
  if (!isZip(bytes)) throw new Error(bytes.length ? 'It is not a zip file.' : 'It is empty.');
  return new Map(checkedEntries(bytes).map((entry) => [entry.name, contentOf(entry)]));
}
