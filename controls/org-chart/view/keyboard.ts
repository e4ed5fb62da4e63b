import { fold } from '../model/hierarchy/search.js';
import type { Box } from '../model/layout/scene.js';

const TYPING_PAUSE = 800;

export type Step = 'previous' | 'next' | 'in' | 'out' | 'first' | 'last';

/** What a key does. In a top-down chart the levels lie on the vertical arrows, else on the horizontal ones. */
export function stepFor(key: string, topDown: boolean, rtl: boolean): Step | undefined {
  const [back, forth] = rtl ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
  const arrows = topDown ? [back, forth, 'ArrowDown', 'ArrowUp'] : ['ArrowUp', 'ArrowDown', forth, back];
  const steps: Step[] = ['previous', 'next', 'in', 'out', 'first', 'last'];
  return steps[[...arrows, 'Home', 'End'].indexOf(key)];
}

/** The box before or after `from`: in reading order, or along its own level. */
export function neighbour(boxes: readonly Box[], from: Box, by: 1 | -1, sameLevel: boolean): Box | undefined {
  for (let index = boxes.indexOf(from) + by; boxes[index]; index += by)
    if (!sameLevel || boxes[index]?.level === from.level) return boxes[index];
  return undefined;
}

/** Finds the next card whose name begins with what is being typed. */
export class TypeAhead {
  #typed = '';
  #lastKey = -Infinity;

  isTyping(now: number): boolean {
    return now - this.#lastKey < TYPING_PAUSE;
  }

  stop(): void {
    this.#lastKey = -Infinity;
  }

  find(boxes: readonly Box[], from: Box, letter: string, now: number): Box | undefined {
    this.#typed = (this.isTyping(now) ? this.#typed : '') + fold(letter);
    this.#lastKey = now;
    // One letter again and again steps through the names that begin with it.
    const stepping = new Set(this.#typed).size === 1;
    const start = boxes.indexOf(from) + Number(stepping);
    const prefix = stepping ? fold(letter) : this.#typed;
    const matches = (box: Box): boolean => !box.isStub && fold(box.node.entry.name).startsWith(prefix);
    return boxes.slice(start).find(matches) ?? boxes.find(matches);
  }
}
