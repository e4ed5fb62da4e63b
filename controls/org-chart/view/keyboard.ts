import { fold } from '../../../src/combobox/matching.js';
import type { ChartBox } from '../model/layout/scene.js';

const TYPE_AHEAD_TIMEOUT_MS = 800;

export type KeyMove = 'previous' | 'next' | 'in' | 'out' | 'first' | 'last';

/** What a key does. In a top-down chart the levels lie on the vertical arrows, else on the horizontal ones. */
export function moveForKey(key: string, topDown: boolean, rtl: boolean): KeyMove | undefined {
  const backward = rtl ? 'ArrowRight' : 'ArrowLeft';
  const forward = rtl ? 'ArrowLeft' : 'ArrowRight';
  const arrows: Record<string, KeyMove> = topDown
    ? { [backward]: 'previous', [forward]: 'next', ArrowDown: 'in', ArrowUp: 'out' }
    : { ArrowUp: 'previous', ArrowDown: 'next', [forward]: 'in', [backward]: 'out' };
  if (key === 'Home') return 'first';
  if (key === 'End') return 'last';
  return arrows[key];
}

/** The box before or after `from`: in reading order, or along its own level. */
export function neighbour(
  boxes: readonly ChartBox[],
  from: ChartBox,
  by: 1 | -1,
  sameLevel: boolean,
): ChartBox | undefined {
  for (let index = boxes.indexOf(from) + by; boxes[index]; index += by)
    if (!sameLevel || boxes[index]?.level === from.level) return boxes[index];
  return undefined;
}

/** Finds the next card whose name begins with what is being typed. */
export class TypeAhead {
  #typed = '';
  #lastKeyTime = -Infinity;

  isTyping(now: number): boolean {
    return now - this.#lastKeyTime < TYPE_AHEAD_TIMEOUT_MS;
  }

  stop(): void {
    this.#lastKeyTime = -Infinity;
  }

  find(boxes: readonly ChartBox[], from: ChartBox, letter: string, now: number): ChartBox | undefined {
    this.#typed = (this.isTyping(now) ? this.#typed : '') + fold(letter);
    this.#lastKeyTime = now;
    // One letter again and again steps through the names that begin with it.
    const stepping = new Set(this.#typed).size === 1;
    const start = boxes.indexOf(from) + (stepping ? 1 : 0);
    const prefix = stepping ? fold(letter) : this.#typed;
    const matches = (box: ChartBox): boolean => !box.isStub && fold(box.node.entry.name).startsWith(prefix);
    return boxes.slice(start).find(matches) ?? boxes.find(matches);
  }
}
