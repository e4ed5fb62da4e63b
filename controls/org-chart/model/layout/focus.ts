import { clamp } from '../../../../src/clamp.js';
import { chunks } from '../../../../src/collections.js';
import type { ReadonlyNode } from '../hierarchy/node.js';
import {
  addStroke,
  ChartBox,
  boxesUnder,
  MARGIN,
  type Lines,
  type ChartScene,
  type Dimensions,
} from './scene.js';

const LEVEL_GAP = 24;
const COLUMN_GAP = 20;
const STACK_GAP = 8;
const INDENT = 24;
/** Room for the button that leads further up. */
const UP_BUTTON_HEIGHT = 40;
/** How many of a report's own reports show until the user asks for the rest. */
const MAX_PREVIEW_REPORTS = 6;

export interface FocusView {
  /** The root shows the top-level nodes side by side. */
  readonly focus: ReadonlyNode;
  /** How many managers show above the focus. */
  readonly above: number;
  /** The reports whose own reports all show. */
  readonly showingAll: ReadonlySet<ReadonlyNode>;
}

/** What lies beyond the highest card: another manager, other top-level nodes, or nothing. */
export function nextAbove({ focus, above }: FocusView): 'manager' | 'top-level' | undefined {
  const next = (focus.ancestors(above).at(-1) ?? focus).parent;
  if (!next) return undefined;
  if (!next.isRoot) return 'manager';
  return next.children.length > 1 || next.branch ? 'top-level' : undefined;
}

class FocusLayout {
  readonly boxes: ChartBox[] = [];
  readonly lines: Lines = [];
  /** The lower edge of what has been placed. */
  bottom = MARGIN;
  readonly #middle: number;

  constructor(
    private readonly view: FocusView,
    private readonly card: Dimensions,
    private readonly width: number,
  ) {
    this.#middle = Math.round(width / 2);
  }

  /** Places the managers and the focus, one under the other. Returns the focus's box. */
  placeChain(): ChartBox | undefined {
    const { focus, above } = this.view;
    if (focus.isRoot) return undefined;
    const next = nextAbove(this.view);
    if (next) this.bottom = UP_BUTTON_HEIGHT;
    const width = Math.min(Math.round(this.card.width * 1.15), this.width - 2 * MARGIN);
    const firstGap = next ? LEVEL_GAP / 2 : 0;
    let parent: ChartBox | undefined;
    for (const node of [...focus.ancestors(above).reverse(), focus]) {
      const box = new ChartBox(node, parent, 1, 1);
      const y = this.bottom + (parent ? LEVEL_GAP : firstGap);
      if (parent || next === 'manager') addStroke(this.lines, this.#middle, this.bottom, this.#middle, y);
      this.#place(box, this.#middle - Math.round(width / 2), y, width, this.card.height);
      box.open = node.hasReports;
      parent = box;
    }
    return parent;
  }

  /** Wraps the reports into rows. A line down the side joins each later row to the first. */
  placeReports(parent: ChartBox | undefined): void {
    const reports = boxesUnder(this.view.focus, parent);
    const room = this.width - 2 * (MARGIN + STACK_GAP);
    const maxColumns = Math.max(1, Math.floor((room + COLUMN_GAP) / (this.card.width * 0.9 + COLUMN_GAP)));
    const columns = Math.ceil(reports.length / Math.ceil(reports.length / maxColumns));
    const maxWidth = this.card.width * (maxColumns === 1 ? 1.4 : 1.1);
    const width = Math.floor(clamp((room + COLUMN_GAP) / columns - COLUMN_GAP, 1, maxWidth));
    const columnStep = width + COLUMN_GAP;
    const left = Math.round(this.#middle - (columns * columnStep - COLUMN_GAP) / 2);
    const side = left - COLUMN_GAP * 0.6;
    const rows = chunks(reports, columns);
    const isSingleColumn = columns === 1 && rows.length > 1;
    let sideLineEnd: number | undefined;
    for (const row of rows) {
      const first = row === rows[0];
      const bar = this.bottom + (isSingleColumn && !first ? 0 : LEVEL_GAP * 0.75);
      const top = parent || !first ? bar + Math.round(LEVEL_GAP * 0.6) : this.bottom;
      const centre = (column: number): number => left + column * columnStep + Math.round(width / 2);
      if (parent) {
        if (first) addStroke(this.lines, this.#middle, this.bottom, this.#middle, bar);
        // In a single column each card hangs on the side line, so that none seems to report to the one above.
        const joint = isSingleColumn ? top + this.card.height / 2 : bar;
        if (isSingleColumn && first) addStroke(this.lines, this.#middle, bar, side, bar);
        if (rows.length > 1) addStroke(this.lines, side, sideLineEnd ?? bar, side, joint);
        addStroke(
          this.lines,
          rows.length > 1 ? side : centre(0),
          joint,
          isSingleColumn ? left : centre(row.length - 1),
          joint,
        );
        if (!isSingleColumn)
          row.forEach((_, column) => addStroke(this.lines, centre(column), bar, centre(column), top));
        sideLineEnd = joint;
      }
      row.forEach((box, column) => this.#placeTeam(box, left + column * columnStep, top, width));
    }
  }

  /** A report, with their own reports stacked beneath. */
  #placeTeam(lead: ChartBox, x: number, y: number, width: number): void {
    this.#place(lead, x, y, width, this.card.height);
    lead.open = !lead.isStub && lead.node.hasReports;
    if (!lead.open) return;
    const { node } = lead;
    const showsAll = this.view.showingAll.has(node) || node.children.length <= MAX_PREVIEW_REPORTS + 1;
    const height = Math.round(this.card.height * 0.75);
    const spine = x + INDENT / 2;
    let joint = y + lead.height;
    let top = joint + STACK_GAP;
    for (const box of boxesUnder(node, lead, node.children, showsAll ? Infinity : MAX_PREVIEW_REPORTS)) {
      box.small = true;
      this.#place(box, x + INDENT, top, width - INDENT, height);
      addStroke(this.lines, spine, joint, spine, top + height / 2, box.x, top + height / 2);
      joint = top + height / 2;
      top += height + STACK_GAP;
    }
  }

  #place(box: ChartBox, x: number, y: number, width: number, height: number): void {
    Object.assign(box, { x, y, width, height });
    this.boxes.push(box);
    this.bottom = Math.max(this.bottom, y + height);
  }
}

/** The focus with the managers above it and two levels below, wrapped to `width`. */
export function layOutFocus(view: FocusView, card: Dimensions, width: number): ChartScene {
  const layout = new FocusLayout(view, card, width);
  const focus = layout.placeChain();
  if (view.focus.hasReports) layout.placeReports(focus);
  return { boxes: layout.boxes, lines: layout.lines, dotted: [], width, height: layout.bottom + MARGIN };
}
