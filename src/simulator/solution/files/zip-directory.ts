// Reads a zip's central directory. Only it has every file's size and place: a streamed zip's own headers do not.

export interface ZipEntry {
  name: string;
  /** As it is in the zip. */
  packed: Uint8Array;
  isDeflated: boolean;
  /** What the zip says that it unpacks to. */
  size: number;
}

const SIGNATURES = { file: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const END_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;
/** In place of a number that is in the entry's Zip64 field. */
const IN_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;
const ENCRYPTED = 1;
const STORED = 0;
const DEFLATED = 8;

export const damagedZip = (cause?: unknown): Error =>
  new Error('The zip is damaged, cut short or encrypted, or states a size that is too large to be true.', {
    cause,
  });

function decodeName(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export class ZipDirectory {
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  *entries(): Generator<ZipEntry> {
    const { count, start } = this.locate();
    let at = start;
    for (let index = 0; index < count; index++) {
      yield this.entryAt(at);
      at += 46 + this.number(at + 28, 2) + this.number(at + 30, 2) + this.number(at + 32, 2);
    }
  }

  private number(at: number, width: 2 | 4 | 8): number {
    if (at < 0 || at + width > this.bytes.length) throw damagedZip();
    if (width === 8) return Number(this.view.getBigUint64(at, true));
    return width === 4 ? this.view.getUint32(at, true) : this.view.getUint16(at, true);
  }

  private locate(): { count: number; start: number } {
    const last = this.bytes.length - END_BYTES;
    let end = last;
    while (this.number(end, 4) !== SIGNATURES.end) {
      end--;
      if (last - end > MAX_COMMENT_BYTES) throw damagedZip();
    }
    if (end < 20 || this.number(end - 20, 4) !== SIGNATURES.locator64)
      return { count: this.number(end + 10, 2), start: this.number(end + 16, 4) };
    const end64 = this.number(end - 12, 8);
    return { count: this.number(end64 + 32, 8), start: this.number(end64 + 48, 8) };
  }

  private entryAt(at: number): ZipEntry {
    const method = this.number(at + 10, 2);
    const isReadable = !(this.number(at + 8, 2) & ENCRYPTED) && (method === STORED || method === DEFLATED);
    if (this.number(at, 4) !== SIGNATURES.entry || !isReadable) throw damagedZip();
    const nameEnd = at + 46 + this.number(at + 28, 2);
    const [size = 0, packedSize = 0, header = 0] = this.widen(
      [24, 20, 42].map((offset) => this.number(at + offset, 4)),
      nameEnd,
      nameEnd + this.number(at + 30, 2),
    );
    const start = header + 30 + this.number(header + 26, 2) + this.number(header + 28, 2);
    if (this.number(header, 4) !== SIGNATURES.file || start + packedSize > this.bytes.length)
      throw damagedZip();
    return {
      name: decodeName(this.bytes.subarray(at + 46, nameEnd)),
      packed: this.bytes.subarray(start, start + packedSize),
      isDeflated: method === DEFLATED,
      size,
    };
  }

  /** Takes the numbers that did not fit from the Zip64 field, which is among the extra fields between `from` and `to`. */
  private widen(numbers: number[], from: number, to: number): number[] {
    let at = from;
    while (at + 4 <= to && this.number(at, 2) !== ZIP64_FIELD) at += 4 + this.number(at + 2, 2);
    if (at + 4 > to) return numbers;
    let taken = 0;
    return numbers.map((value) => (value === IN_ZIP64 ? this.number(at + 4 + 8 * taken++, 8) : value));
  }
}
