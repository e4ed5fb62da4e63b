/** Red, green and blue in sRGB, each a whole number from 0 to 255. */
export type Colour = readonly number[];

export const BLACK: Colour = [0, 0, 0];
export const WHITE: Colour = [255, 255, 255];

export function fromHex(hex: string): Colour {
  return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
}

export function toHex(colour: Colour): string {
  return `#${colour.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** `colour` moved the fraction `amount` of the way to `other`. */
export function mix(colour: Colour, other: Colour, amount: number): Colour {
  return colour.map((channel, index) => Math.round(channel + ((other[index] ?? 0) - channel) * amount));
}

/** Relative luminance as WCAG defines it: 0 for black, 1 for white. */
export function luminance(colour: Colour): number {
  const [red = 0, green = 0, blue = 0] = colour.map((channel) => {
    const level = channel / 255;
    return level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function contrast(one: Colour, other: Colour): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** `colour`, moved towards black or white just far enough to have this contrast ratio with each of `surfaces`. */
export function ensureContrast(
  colour: Colour,
  towards: Colour,
  surfaces: readonly Colour[],
  ratio: number,
): Colour {
  for (let step = 0; step < 255; step++) {
    const moved = mix(colour, towards, step / 255);
    if (surfaces.every((surface) => contrast(moved, surface) >= ratio)) return moved;
  }
  return towards;
}
