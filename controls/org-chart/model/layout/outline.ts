import type { ReadonlyNode } from '../hierarchy/node.js';
import { boxesUnder, type ChartBox, type ChartScene, type Dimensions } from './scene.js';

const INDENT = 24;
const PADDING = 4;

/** One row for each visible node. The indent stops growing where it would leave less than a card's width. */
export function layOutOutline(root: ReadonlyNode, card: Dimensions, width: number): ChartScene {
  const height = Math.round(card.height * 0.7);
  const maxIndent = Math.max(0, width - 2 * PADDING - card.width);
  const indent = width < 2 * card.width ? INDENT * 0.6 : INDENT;
  const boxes: ChartBox[] = [];
  const stack = boxesUnder(root, undefined).reverse();
  for (let box = stack.pop(); box; box = stack.pop()) {
    box.x = PADDING + Math.round(Math.min((box.level - 1) * indent, maxIndent));
    box.y = PADDING + boxes.length * height;
    box.width = width - PADDING - box.x;
    box.height = height;
    box.open = !box.isStub && box.node.isOpen;
    boxes.push(box);
    if (!box.open) continue;
    for (const report of boxesUnder(box.node, box).reverse()) stack.push(report);
  }
  return { boxes, lines: [], dotted: [], width, height: boxes.length * height + 2 * PADDING };
}
