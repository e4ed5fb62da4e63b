import { avatarColourOf, initialsOf, safeImageUrl } from '../../../../src/ui/avatar.js';
import type { CardText } from '../card-text.js';
import type { Rect } from '../../../../src/rect.js';
import { pathWithin, type ChartBox, type ChartScene, type Dimensions } from '../../model/layout/scene.js';

export interface Palette {
  readonly page: string;
  readonly card: string;
  readonly border: string;
  readonly line: string;
  readonly brand: string;
  readonly text: string;
  readonly secondaryText: string;
  /** By `avatarColourOf`. */
  readonly avatars: readonly { readonly fill: string; readonly initials: string }[];
}

export interface Font {
  readonly size: number;
  readonly bold: boolean;
}

export type PictureShape =
  | { kind: 'path'; data: string; stroke: string; dotted: boolean }
  | ({ kind: 'rect'; radius: number; fill: string; stroke?: string } & Rect)
  | ({
      kind: 'text';
      text: string;
      x: number;
      y: number;
      fill: string;
      anchor: 'start' | 'middle' | 'end';
    } & Font)
  | { kind: 'photo'; photo: HTMLCanvasElement; x: number; y: number; size: number };

/** A drawing that both the SVG and the PNG are made from. */
export interface Picture extends Dimensions {
  readonly shapes: readonly PictureShape[];
  readonly title: string;
  readonly fontFamily: string;
  readonly rtl: boolean;
}

export interface PictureOptions {
  readonly palette: Palette;
  readonly text: CardText;
  readonly fontSize: number;
  readonly rtl: boolean;
  readonly locale: string;
  readonly focusKey: number | undefined;
  readonly photos: ReadonlyMap<string, HTMLCanvasElement>;
  measure(text: string, font: Font): number;
}

const PADDING = 10;

export function photoOf(box: ChartBox): string | undefined {
  return box.isStub ? undefined : safeImageUrl(box.node.entry.photo);
}

/** Shortens text to a width, between whole characters. */
function fitText(text: string, font: Font, maxWidth: number, { measure }: PictureOptions): string {
  if (measure(text, font) <= maxWidth) return text;
  const letters = [...text].slice(0, Math.max(0, maxWidth));
  while (letters.length && measure(`${letters.join('')}…`, font) > maxWidth) letters.pop();
  return `${letters.join('').trimEnd()}…`;
}

/** A picture has nothing to press, so the cards that it leaves out are only counted. */
function stubText({ node, shown }: ChartBox, { locale }: PictureOptions): string {
  const rest = (node.reportCount ?? 0) - shown;
  return rest > 0 ? `+${rest.toLocaleString(locale)}` : '…';
}

function drawBox(box: ChartBox, options: PictureOptions): PictureShape[] {
  const { palette, text, rtl, fontSize } = options;
  const { x, y, width, height, node } = box;
  const middle = y + height / 2;
  /** A distance from the card's start side, as a place in the picture. */
  const at = (inset: number): number => (rtl ? x + width - inset : x + inset);
  const small = { size: (fontSize * 6) / 7, bold: false };
  const stroke = box.key === options.focusKey ? palette.brand : palette.border;
  const shapes: PictureShape[] = [
    { kind: 'rect', x, y, width, height, radius: 6, fill: palette.card, stroke },
  ];
  const write = (
    words: string,
    inset: number,
    y: number,
    font: Font,
    fill: string,
    anchor: 'start' | 'middle' | 'end' = 'start',
  ): void => {
    const baseline = y + font.size * 0.35;
    shapes.push({ kind: 'text', text: words, x: at(inset), y: baseline, ...font, fill, anchor });
  };
  if (box.isStub) {
    write(
      fitText(stubText(box, options), small, width - PADDING, options),
      width / 2,
      middle,
      small,
      palette.secondaryText,
      'middle',
    );
    return shapes;
  }

  const size = Math.min(fontSize * 2.85, height - 16);
  const corner = { x: at(PADDING + size / 2) - size / 2, y: middle - size / 2 };
  const photo = options.photos.get(photoOf(box) ?? '');
  if (photo) shapes.push({ kind: 'photo', photo, ...corner, size });
  else {
    const { fill = palette.card, initials = palette.text } =
      palette.avatars[avatarColourOf(node.entry.name)] ?? {};
    shapes.push({
      kind: 'rect',
      ...corner,
      width: size,
      height: size,
      radius: size / 2,
      fill,
    });
    const font = { size: size * 0.42, bold: true };
    write(initialsOf(node.entry.name), PADDING + size / 2, middle, font, initials, 'middle');
  }

  const count = node.reportCount ? node.reportCount.toLocaleString(options.locale) : '';
  if (count) write(count, width - PADDING, middle, small, palette.secondaryText, 'end');
  const start = PADDING + size + 8;
  const maxWidth = width - start - PADDING - (count ? options.measure(count, small) + 4 : 0);
  const details = [text.title(node.entry), text.badge(node)].filter(Boolean);
  const lineHeight = fontSize * 1.2;
  const lines = [
    text.name(node.entry),
    ...(height < lineHeight * 3.4 && details.length ? [details.join(' · ')] : details),
  ];
  lines.forEach((line, index) => {
    const font = index ? small : { size: fontSize, bold: true };
    const y = middle + (index - (lines.length - 1) / 2) * lineHeight;
    write(
      fitText(line, font, maxWidth, options),
      start,
      y,
      font,
      index ? palette.secondaryText : palette.text,
    );
  });
  return shapes;
}

/** Everything in a scene, whether it is on screen or not. */
export function drawScene(scene: ChartScene, options: PictureOptions): PictureShape[] {
  const { palette } = options;
  const whole = { x: 0, y: 0, width: scene.width, height: scene.height };
  return [
    { kind: 'rect', ...whole, radius: 0, fill: palette.page },
    { kind: 'path', data: pathWithin(scene.lines, whole), stroke: palette.line, dotted: false },
    { kind: 'path', data: pathWithin(scene.dotted, whole), stroke: palette.brand, dotted: true },
    ...scene.boxes.flatMap((box) => drawBox(box, options)),
  ];
}
