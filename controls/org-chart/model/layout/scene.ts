import { clamp } from '../../../../src/clamp.js';
import type { Rect } from '../../../../src/rect.js';
import type { ReadonlyNode } from '../hierarchy/node.js';

export interface Dimensions {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  x: number;
  y: number;
}

/** One item of the chart. A stub stands for the reports of its node that are not shown: loading, failed or more. */
export class ChartBox implements Rect {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** Whether its reports are drawn. */
  open = false;
  /** A smaller card, for the lowest level of the focus layout. */
  small = false;
  /** For a stub: how many reports are shown before it. */
  shown = 0;
  readonly level: number;

  constructor(
    readonly node: ReadonlyNode,
    readonly parent: ChartBox | undefined,
    /** From 1, among its siblings. */
    readonly position: number,
    /** -1 when unknown. */
    readonly setSize: number,
    readonly isStub = false,
  ) {
    this.level = (parent?.level ?? 0) + 1;
  }

  /** The same from one scene to the next. */
  get key(): number {
    return boxKey(this.node, this.isStub);
  }
}

/** A node's card and its stub have different keys. */
export function boxKey(node: ReadonlyNode, isStub = false): number {
  return node.serial * 2 + Number(isStub);
}

/** Horizontal and vertical segments, four numbers each: x1, y1, x2, y2. Flat, because there may be a million. */
export type Lines = number[];

/** The result of a layout, in pixels. Rendering, keyboard navigation and the export all read it. */
export interface ChartScene extends Dimensions {
  /** In reading order: each parent before its reports. */
  readonly boxes: readonly ChartBox[];
  readonly lines: Lines;
  readonly dotted: Lines;
}

export const MARGIN = 16;

/** Adds a line through these points, given as x1, y1, x2, y2 and so on. */
export function addStroke(lines: Lines, ...corners: number[]): void {
  for (let i = 0; i + 3 < corners.length; i += 2) lines.push(...corners.slice(i, i + 4));
}

/** Boxes for the first `limit` of a node's reports, and a stub if there are others. */
export function boxesUnder(
  node: ReadonlyNode,
  parent: ChartBox | undefined,
  reports = node.children,
  limit = Infinity,
): ChartBox[] {
  const shown = reports.length > limit ? reports.slice(0, limit) : reports;
  const setSize = node.reportCount ?? -1;
  const boxes = shown.map((report, index) => new ChartBox(report, parent, index + 1, setSize));
  if (node.branch || shown !== reports) {
    const position = shown.length + 1;
    const stub = new ChartBox(node, parent, position, setSize < position ? -1 : setSize, true);
    stub.shown = shown.length;
    boxes.push(stub);
  }
  return boxes;
}

/** Flips a scene in place, for right-to-left text. */
export function mirror(scene: ChartScene): ChartScene {
  for (const box of scene.boxes) box.x = scene.width - box.x - box.width;
  for (const lines of [scene.lines, scene.dotted])
    for (let i = 0; i < lines.length; i += 2) lines[i] = scene.width - (lines[i] as number);
  return scene;
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** SVG path data for the parts of the lines inside `area`, measured from its corner. */
export function pathWithin(lines: Lines, { x, y, width, height }: Rect): string {
  let path = '';
  for (let i = 0; i < lines.length; i += 4) {
    const x1 = (lines[i] as number) - x;
    const x2 = (lines[i + 2] as number) - x;
    if ((x1 < 0 && x2 < 0) || (x1 > width && x2 > width)) continue;
    const y1 = (lines[i + 1] as number) - y;
    const y2 = (lines[i + 3] as number) - y;
    if ((y1 < 0 && y2 < 0) || (y1 > height && y2 > height)) continue;
    // Half a pixel puts a thin line on the pixel grid.
    const within = (value: number, end: number): number => Math.round(clamp(value, 0, end)) + 0.5;
    path += `M${within(x1, width)} ${within(y1, height)}L${within(x2, width)} ${within(y2, height)}`;
  }
  return path;
}
