// Calls a page's `optionRenderer` and `tagRenderer`.
import { toPolyError } from '../../../src/errors.js';
import type { Item } from '../../../src/records/item.js';
import type { LookupRenderer, LookupRendererItem } from '../model/state.js';
import type { LookupStore } from './store.js';

/** `full` is the same record with all of its details. */
function toRendererItem(item: Item, full: Item): LookupRendererItem {
  const { id, name, etn, image = full.image } = item;
  const details = Object.fromEntries((full.details ?? []).map(({ label, text }) => [label, text]));
  const states = { disabled: !!item.disabled, inactive: item.inactiveLabel !== undefined };
  return { ...full.data, ...item.data, id, name, etn, image, details, ...states };
}

export class Renderers {
  /** So that a renderer which throws for every item is reported once. */
  readonly #reportedMessages = new Set<string>();

  constructor(
    private readonly host: {
      readonly optionRenderer?: LookupRenderer;
      readonly tagRenderer?: LookupRenderer;
    },
    private readonly store: LookupStore,
  ) {}

  get option(): LookupRenderer | undefined {
    return this.host.optionRenderer;
  }

  get tag(): LookupRenderer | undefined {
    return this.host.tagRenderer;
  }

  /** Undefined where the field is to draw the item itself. */
  render(renderer: LookupRenderer | undefined, item: Item, full = item): unknown {
    if (!renderer || item.restricted || item.nameless) return undefined;
    try {
      return renderer(toRendererItem(item, full)) ?? undefined;
    } catch (thrown) {
      const error = toPolyError(thrown);
      if (!this.#reportedMessages.has(error.message)) this.store.dispatch({ type: 'report-error', error });
      this.#reportedMessages.add(error.message);
      return undefined;
    }
  }
}
