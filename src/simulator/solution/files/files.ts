import { MAX_UNPACKED_BYTES, tooLarge, unpack } from './zip.js';

type Content = string | Uint8Array | ArrayBuffer;

/** A zip's bytes, or the contents of an unpacked folder by path. */
export type Source =
  Uint8Array | ArrayBuffer | ReadonlyMap<string, Content> | Readonly<Record<string, Content>>;

export interface SourceFile {
  /** With forward slashes, and none in front. */
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** By its tag, which also holds for bytes from another window or test context. */
const isArrayBuffer = (value: unknown): value is ArrayBuffer =>
  Object.prototype.toString.call(value) === '[object ArrayBuffer]';

function toBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return isArrayBuffer(value) ? new Uint8Array(value) : undefined;
}

function entriesOf(source: Source): [string, unknown][] {
  const bytes = toBytes(source);
  if (bytes) return [...unpack(bytes)];
  if (typeof source !== 'object' || !source)
    throw new Error('Give the bytes of a zip, or the contents of its files by path.');
  return Symbol.iterator in source ? [...(source as ReadonlyMap<string, unknown>)] : Object.entries(source);
}

/** A solution's or a data set's files. Paths compare without case, as on the systems that write them. */
export class Files {
  private readonly byPath = new Map<string, SourceFile>();
  /** In order, so that a folder's files lie together. */
  private readonly paths: string[];

  constructor(source: Source) {
    let total = 0;
    for (const [given, value] of entriesOf(source)) {
      const content = typeof value === 'string' ? value : toBytes(value);
      if (content === undefined) throw new Error(`The content of "${given}" is neither text nor bytes.`);
      total += content.length;
      if (total > MAX_UNPACKED_BYTES) throw tooLarge();
      const path = normalizePath(given);
      // macOS adds these to each zip that it makes.
      if (!path.startsWith('__MACOSX/')) this.byPath.set(path.toLowerCase(), { path, content });
    }
    this.paths = [...this.byPath.keys()].sort();
  }

  get(path: string): SourceFile | undefined {
    return this.byPath.get(normalizePath(path).toLowerCase());
  }

  /** The files below `folder` whose remaining path, in lower case, matches. */
  find(pattern: RegExp, folder = ''): SourceFile[] {
    const prefix = folder.toLowerCase();
    return this.paths
      .slice(this.countBefore(prefix), this.countBefore(`${prefix}\uFFFF`))
      .filter((path) => pattern.test(path.slice(prefix.length)))
      .map((path) => this.byPath.get(path) as SourceFile);
  }

  private countBefore(path: string): number {
    let [low, high] = [0, this.paths.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.paths[middle] as string) < path) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

const normalizePath = (path: string): string =>
  path
    .replaceAll('\\', '/')
    .replace(/\/+/g, '/')
    .replace(/^(\.?\/)+/, '');

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

/** Without a byte order mark. */
export function decodeFile({ content }: SourceFile): string {
  if (typeof content === 'string') return content.replace(/^\uFEFF/, '');
  try {
    return new TextDecoder(encodingOf(content), { fatal: true }).decode(content);
  } catch {
    // An editor has saved it in the Windows code page.
    return new TextDecoder('windows-1252').decode(content);
  }
}
