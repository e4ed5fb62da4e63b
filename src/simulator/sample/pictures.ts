const SIZE = 96;
const VARIANTS = 17;
const BACKGROUNDS = [0xcfe4fa, 0xd3f0d3, 0xfde2cf, 0xe6d9f5, 0xfad6dc, 0xcdeeee];
const SKINS = [0xf3cfb3, 0xd9a57c, 0xa9714b, 0x74492c];
const HAIR = [0x2b211c, 0x5c3a21, 0x9a6a34, 0x8c8c8c, 0x1b1b24];
const CLOTHES = [0x0f6cbd, 0x107c41, 0x8a3707, 0x5c2e91, 0x394146, 0xa4262c, 0x00666d];

const bigEndian = (value: number): number[] => [
  value >>> 24,
  (value >>> 16) & 255,
  (value >>> 8) & 255,
  value & 255,
];
const ascii = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));

/** A PNG chunk: length, type, data and CRC-32. */
function chunk(type: string, data: number[]): number[] {
  const body = [...ascii(type), ...data];
  let crc = ~0;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return [...bigEndian(data.length), ...body, ...bigEndian(~crc)];
}

/** A zlib stream of one uncompressed block. */
function zlibStream(data: number[]): number[] {
  // The Adler-32 checksum.
  let low = 1;
  let high = 0;
  for (const byte of data) {
    low = (low + byte) % 65521;
    high = (high + low) % 65521;
  }
  const length = [data.length & 255, data.length >>> 8];
  return [
    0x78,
    1,
    1,
    ...length,
    ...length.map((byte) => byte ^ 255),
    ...data,
    ...bigEndian((high << 16) | low),
  ];
}

/** The palette entry at a point: background, skin, hair or clothes. */
function paletteIndex(x: number, y: number, longHair: boolean): number {
  const within = (centreY: number, width: number, height: number): boolean =>
    ((x - 47.5) / width) ** 2 + ((y - centreY) / height) ** 2 <= 1;
  if (within(44, 16, 18) || within(62, 7, 11)) return 1;
  if (within(98, 35, 32)) return 3;
  return (longHair ? within(44, 22, 27) : within(36, 18, 18)) ? 2 : 0;
}

function draw(variant: number): string {
  const palette = [BACKGROUNDS, SKINS, HAIR, CLOTHES].flatMap((colours) =>
    bigEndian(colours[variant % colours.length] ?? 0).slice(1),
  );
  const pixels: number[] = [];
  for (let y = 0; y < SIZE; y++) {
    // Each line is a filter byte, then four 2-bit pixels per byte.
    pixels.push(0);
    for (let x = 0; x < SIZE; x += 4)
      pixels.push(
        [0, 1, 2, 3].reduce((byte, step) => (byte << 2) | paletteIndex(x + step, y, variant % 3 === 0), 0),
      );
  }
  const bytes = [
    ...ascii('\x89PNG\r\n\x1a\n'),
    ...chunk('IHDR', [...bigEndian(SIZE), ...bigEndian(SIZE), 2, 3, 0, 0, 0]),
    ...chunk('PLTE', palette),
    ...chunk('IDAT', zlibStream(pixels)),
    ...chunk('IEND', []),
  ];
  return btoa(String.fromCharCode(...bytes));
}

const cache: string[] = [];

/** One of a few stylised portraits, as a base64 PNG. */
export function portrait(index: number): string {
  const variant = index % VARIANTS;
  cache[variant] ??= draw(variant);
  return cache[variant];
}

const icon = (path: string): string =>
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20" width="20" height="20" fill="none" stroke="#0f6cbd" ' +
  `stroke-width="1.4" stroke-linecap="round" stroke-linejoin="round"><path d="${path}"/></svg>`;

/** SVG icons by table. */
export const ICONS: Record<string, string> = {
  poly_course: icon('M10 5C8 3.5 5 3.5 3 4v11c2-.5 5-.5 7 1 2-1.5 5-1.5 7-1V4c-2-.5-5-.5-7 1v11'),
  poly_category: icon('M3 3h7l7 7-7 7-7-7zM6.5 6.5h.1'),
  poly_student: icon('M2 8l8-4 8 4-8 4zM5 10v4c3 2 7 2 10 0v-4'),
  poly_class: icon('M3 4h14v9H3zM7 17l3-4 3 4'),
};
