import { hierarchy, tree, type HierarchyNode } from 'd3-hierarchy';
import { chunks } from '../../../../src/collections.js';
import type { ReadonlyHierarchy } from '../hierarchy/hierarchy.js';
import type { ReadonlyNode } from '../hierarchy/node.js';
import {
  addStroke,
  boxesUnder,
  MARGIN,
  type ChartBox,
  type Lines,
  type ChartScene,
  type Dimensions,
} from './scene.js';

// The layout is worked out top-down: x runs along a level and y through the levels. Sideways, the axes swap at the end.

const LEVEL_GAP = 56;
const STACK_GAP = 12;
/** Between neighbours. A stack's vertical line, its spine, runs in it. */
const GUTTER = 24;
const SPINE = 10;

export interface TreeOptions {
  readonly card: Dimensions;
  readonly sideways: boolean;
  readonly compact: boolean;
}

/** A place in a level: one card, a stack of leaves, or nothing but the room that a stack above reaches into. */
type Slot = HierarchyNode<readonly ChartBox[]>;

/** Slots are linked by hand, because `hierarchy()` takes quadratic time on a long chain. */
function addSlot(parent: Slot | undefined, boxes: readonly ChartBox[]): Slot {
  const slot = hierarchy(boxes, () => undefined);
  if (parent) {
    Object.assign(slot, { parent, depth: parent.depth + 1 });
    parent.children ??= [];
    parent.children.push(slot);
  }
  return slot;
}

/** A node's reports, grouped into slots. When compact, those with reports of their own come first, then the stacks. */
function groupReports(
  node: ReadonlyNode,
  parent: ChartBox | undefined,
  { compact, sideways }: TreeOptions,
): ChartBox[][] {
  const leaves = compact && parent ? node.children.filter((child) => !child.hasReports) : [];
  // Cards are wide, so a stack may be long downwards but only short sideways.
  const maxStackLength = sideways
    ? Math.floor(Math.sqrt(leaves.length / 2))
    : Math.max(4, Math.sqrt(leaves.length * 3));
  if (leaves.length < 3 || maxStackLength < 2) return boxesUnder(node, parent).map((box) => [box]);
  const managers = node.children.filter((child) => child.hasReports);
  const boxes = boxesUnder(node, parent, managers.concat(leaves));
  const length = Math.ceil(leaves.length / Math.ceil(leaves.length / maxStackLength));
  return [
    ...chunks(boxes.slice(0, managers.length), 1),
    ...chunks(boxes.slice(managers.length, node.children.length), length),
    ...chunks(boxes.slice(node.children.length), 1),
  ];
}

/** The slots in reading order, the hidden root first. */
function makeSlots(root: ReadonlyNode, options: TreeOptions, card: Dimensions): Slot[] {
  const slots: Slot[] = [];
  const stack = [addSlot(undefined, [])];
  for (let slot = stack.pop(); slot; slot = stack.pop()) {
    slots.push(slot);
    const [box] = slot.data;
    if (box) box.open = !box.isStub && box.node.isOpen;
    if (!box || box.open) {
      for (const group of groupReports(box?.node ?? root, box, options)) addSlot(slot, group);
      for (const child of slot.children?.toReversed() ?? []) stack.push(child);
    }
    if (slot.data.length < 2) continue;
    // Empty slots keep other cards out of the levels that a stack reaches into.
    const stackHeight = slot.data.length * (card.height + STACK_GAP) + LEVEL_GAP / 2;
    let spacer = slot;
    for (let level = 1; level * (card.height + LEVEL_GAP) < stackHeight; level++)
      spacer = addSlot(spacer, []);
  }
  return slots;
}

/** Where the line from above meets a slot. */
function jointOf([first, second]: readonly ChartBox[]): number {
  if (!first) return 0;
  return second ? first.x - SPINE : first.x + first.width / 2;
}

function connect(slots: readonly Slot[]): Lines {
  const lines: Lines = [];
  for (const { data, children } of slots) {
    const [parent] = data;
    if (!parent?.open || !children) continue;
    const middle = parent.x + parent.width / 2;
    const bar = parent.y + parent.height + LEVEL_GAP / 2;
    const [start, end] = [children[0], children.at(-1)].map((child) => jointOf(child?.data ?? []));
    lines.push(middle, parent.y + parent.height, middle, bar);
    lines.push(Math.min(middle, start ?? middle), bar, Math.max(middle, end ?? middle), bar);
    for (const { data: boxes } of children) {
      const joint = jointOf(boxes);
      const last = boxes.at(-1) as ChartBox;
      const stacked = boxes.length > 1;
      lines.push(joint, bar, joint, last.y + (stacked ? last.height / 2 : 0));
      if (!stacked) continue;
      for (const { x, y, height } of boxes) lines.push(joint, y + height / 2, x, y + height / 2);
    }
  }
  return lines;
}

/** Second reporting lines, where both ends show: out of the side, along the gutter, and in under the second manager. */
function connectDotted(boxes: readonly ChartBox[], data: ReadonlyHierarchy): Lines {
  const lines: Lines = [];
  const reporting = boxes.filter((box) => !box.isStub && box.node.entry.dottedIds.length);
  if (!reporting.length) return lines;
  const boxOf = new Map(boxes.filter((box) => !box.isStub).map((box) => [box.node, box]));
  for (const from of reporting) {
    for (const id of from.node.entry.dottedIds) {
      const to = boxOf.get(data.find(id) as ReadonlyNode);
      if (!to || to === from) continue;
      const edge = from.x + from.width;
      const y = from.y + from.height / 2;
      const x = to.x + to.width * (to.x > from.x ? 0.2 : 0.8);
      const under = to.y + to.height;
      const channel = under + (to.node.hasReports ? LEVEL_GAP / 3 : STACK_GAP / 2);
      addStroke(lines, edge, y, edge + 7, y, edge + 7, channel, x, channel, x, under);
    }
  }
  return lines;
}

function swapAxes({ boxes, lines, dotted, width, height }: ChartScene): ChartScene {
  for (const box of boxes) Object.assign(box, { x: box.y, y: box.x, width: box.height, height: box.width });
  const swap = (numbers: Lines): Lines =>
    numbers.map((_, index) => numbers[index % 2 ? index - 1 : index + 1] as number);
  return { boxes, lines: swap(lines), dotted: swap(dotted), width: height, height: width };
}

/** A tidy tree of what is expanded, in time linear in its size. */
export function layOutTree(data: ReadonlyHierarchy, options: TreeOptions): ChartScene {
  const { sideways } = options;
  const card = sideways ? { width: options.card.height, height: options.card.width } : options.card;
  const slots = makeSlots(data.root, options, card);
  const cousinGap = GUTTER / (card.width + GUTTER);
  tree<readonly ChartBox[]>()
    .nodeSize([card.width + GUTTER, card.height + LEVEL_GAP])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1 + cousinGap))(slots[0] as Slot);

  const left = slots.reduce((min, slot) => Math.min(min, slot.x ?? 0), 0);
  const boxes: ChartBox[] = [];
  let width = 0;
  let height = 0;
  for (const slot of slots) {
    slot.data.forEach((box, index) => {
      box.x = Math.round((slot.x ?? 0) - left) + MARGIN + SPINE;
      box.y = (slot.depth - 1) * (card.height + LEVEL_GAP) + index * (card.height + STACK_GAP) + MARGIN;
      box.width = card.width;
      box.height = card.height;
      width = Math.max(width, box.x + card.width + MARGIN + SPINE);
      height = Math.max(height, box.y + card.height + MARGIN + SPINE);
      boxes.push(box);
    });
  }
  const scene = { boxes, lines: connect(slots), dotted: connectDotted(boxes, data), width, height };
  return sideways ? swapAxes(scene) : scene;
}
