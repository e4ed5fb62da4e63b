// Unpacks a zip in memory. Its paths are only ever keys of a map.
import { Unzip, UnzipInflate, unzipSync } from 'fflate';

export const MAX_UNPACKED_BYTES = 200 * 1024 * 1024;
const MAX_ENTRIES = 50_000;
/** Deflate expands at most a thousandfold, so this bounds what is unpacked between two checks. */
const CHUNK_BYTES = 16 * 1024;

export const tooLarge = (): Error =>
  new Error(
    `It unpacks to more than ${MAX_UNPACKED_BYTES / 1024 / 1024} MB, which is the most that is loaded.`,
  );

const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b;

/** The size that the zip's directory states for each file. */
function declaredSizes(bytes: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  let entries = 0;
  let total = 0;
  const note = ({ name, originalSize }: { name: string; originalSize: number }): false => {
    entries++;
    total += originalSize;
    if (entries > MAX_ENTRIES) throw new Error(`It has more than ${MAX_ENTRIES} files.`);
    if (total > MAX_UNPACKED_BYTES) throw tooLarge();
    sizes.set(name, originalSize);
    return false;
  };
  unzipSync(bytes, { filter: note });
  return sizes;
}

function inflate(bytes: Uint8Array, sizes: Map<string, number>): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  const unzip = new Unzip((file) => {
    const size = sizes.get(file.name);
    if (size === undefined) return;
    // Each name is unpacked once, so the directory's total holds.
    sizes.delete(file.name);
    const content = new Uint8Array(size);
    let length = 0;
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      if (length + chunk.length > size)
        throw new Error(`"${file.name}" unpacks to more than the size that the zip states.`);
      content.set(chunk, length);
      length += chunk.length;
      if (isLast && length === size) files.set(file.name, content);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    unzip.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  return files;
}

export function unpack(bytes: Uint8Array): Map<string, Uint8Array> {
  if (!isZip(bytes)) throw new Error(bytes.length ? 'It is not a zip file.' : 'It is empty.');
  try {
    const sizes = declaredSizes(bytes);
    const names = [...sizes.keys()];
    const files = inflate(bytes, sizes);
    const missing = names.find((name) => !files.has(name) && !/[/\\]$/.test(name));
    if (missing) throw new Error(`The zip is damaged: "${missing}" is incomplete.`);
    return files;
  } catch (error) {
    // The library's own errors have a code, or come from reading past the end.
    const isDamaged = error instanceof RangeError || error instanceof TypeError || 'code' in (error as Error);
    throw isDamaged
      ? new Error(
          'The zip is damaged, cut short or encrypted, or states a size that is too large to be true.',
          { cause: error },
        )
      : error;
  }
}
