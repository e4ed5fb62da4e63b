import { hierarchy, tree, type HierarchyNode } from 'd3-hierarchy';
import { chunks } from '../../../../src/collections.js';
import type { Hierarchy } from '../hierarchy/hierarchy.js';
import type { OrgNode } from '../hierarchy/node.js';
import { addStroke, boxesUnder, MARGIN, type Box, type Lines, type Scene, type Size } from './scene.js';

// The layout is worked out top-down: x runs along a level and y through the levels. Sideways, the axes swap at the end.

const LEVEL_GAP = 56;
const STACK_GAP = 12;
/** Between neighbours. A stack's spine runs in it. */
const GUTTER = 24;
const SPINE = 10;

export interface TreeOptions {
  readonly card: Size;
  readonly sideways: boolean;
  readonly compact: boolean;
}

/** A place in a level: one card, a stack of leaves, or nothing but the room that a stack above reaches into. */
type Slot = HierarchyNode<readonly Box[]>;

/** Slots are linked by hand, because `hierarchy()` takes quadratic time on a long chain. */
function addSlot(parent: Slot | undefined, boxes: readonly Box[]): Slot {
  const slot = hierarchy(boxes, () => undefined);
  if (parent) {
    Object.assign(slot, { parent, depth: parent.depth + 1 });
    (parent.children ??= []).push(slot);
  }
  return slot;
}

/** A node's reports, grouped into slots. When compact, those with reports of their own come first, then the stacks. */
function groupReports(node: OrgNode, parent: Box | undefined, { compact, sideways }: TreeOptions): Box[][] {
  const leaves = compact && parent ? node.children.filter((child) => !child.hasReports) : [];
  // Cards are wide, so a stack may be long downwards but only short sideways.
  const longest = sideways
    ? Math.floor(Math.sqrt(leaves.length / 2))
    : Math.max(4, Math.sqrt(leaves.length * 3));
  if (leaves.length < 3 || longest < 2) return boxesUnder(node, parent).map((box) => [box]);
  const leads = node.children.filter((child) => child.hasReports);
  const boxes = boxesUnder(node, parent, leads.concat(leaves));
  const length = Math.ceil(leaves.length / Math.ceil(leaves.length / longest));
  return [
    ...chunks(boxes.slice(0, leads.length), 1),
    ...chunks(boxes.slice(leads.length, node.children.length), length),
    ...chunks(boxes.slice(node.children.length), 1),
  ];
}

/** The slots in reading order, the unseen root first. */
function makeSlots(root: OrgNode, options: TreeOptions, card: Size): Slot[] {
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
    const reach = slot.data.length * (card.height + STACK_GAP) + LEVEL_GAP / 2;
    if (slot.data.length < 2) continue;
    for (let level = 1, room = slot; level * (card.height + LEVEL_GAP) < reach; level++)
      room = addSlot(room, []);
  }
  return slots;
}

/** Where the line from above meets a slot. */
function jointOf([first, second]: readonly Box[]): number {
  return first ? first.x + (second ? -SPINE : first.width / 2) : 0;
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
      const [joint, last] = [jointOf(boxes), boxes.at(-1) as Box];
      const stacked = boxes.length > 1;
      lines.push(joint, bar, joint, last.y + (stacked ? last.height / 2 : 0));
      if (stacked) for (const { x, y, height } of boxes) lines.push(joint, y + height / 2, x, y + height / 2);
    }
  }
  return lines;
}

/** Second reporting lines, where both ends show: out of the side, along the gutter, and in under the second manager. */
function connectDotted(boxes: readonly Box[], data: Hierarchy): Lines {
  const lines: Lines = [];
  const reporting = boxes.filter((box) => !box.isStub && box.node.entry.dottedIds.length);
  const boxOf = new Map(
    reporting.length ? boxes.filter((box) => !box.isStub).map((box) => [box.node, box]) : [],
  );
  for (const from of reporting) {
    for (const id of from.node.entry.dottedIds) {
      const to = boxOf.get(data.find(id) as OrgNode);
      if (!to || to === from) continue;
      const [edge, y] = [from.x + from.width, from.y + from.height / 2];
      const [x, under] = [to.x + to.width * (to.x > from.x ? 0.2 : 0.8), to.y + to.height];
      const channel = under + (to.node.hasReports ? LEVEL_GAP / 3 : STACK_GAP / 2);
      addStroke(lines, edge, y, edge + 7, y, edge + 7, channel, x, channel, x, under);
    }
  }
  return lines;
}

function swapAxes({ boxes, lines, dotted, width, height }: Scene): Scene {
  for (const box of boxes) Object.assign(box, { x: box.y, y: box.x, width: box.height, height: box.width });
  const swap = (numbers: Lines): Lines => numbers.map((_, index) => numbers[index ^ 1] as number);
  return { boxes, lines: swap(lines), dotted: swap(dotted), width: height, height: width };
}

/** A tidy tree of what is expanded, in time linear in its size. */
export function layOutTree(data: Hierarchy, options: TreeOptions): Scene {
  const { sideways } = options;
  const card = sideways ? { width: options.card.height, height: options.card.width } : options.card;
  const slots = makeSlots(data.root, options, card);
  const cousinGap = GUTTER / (card.width + GUTTER);
  tree<readonly Box[]>()
    .nodeSize([card.width + GUTTER, card.height + LEVEL_GAP])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1 + cousinGap))(slots[0] as Slot);

  const left = slots.reduce((least, slot) => Math.min(least, slot.x ?? 0), 0);
  const boxes: Box[] = [];
  let [width, height] = [0, 0];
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
