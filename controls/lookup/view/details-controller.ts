import type { ReactiveController } from 'lit';
import type { Item, ItemDetail } from '../../../src/records/item.js';
import { differInDetails, findNamesakes, qualify, type Qualifiers } from '../../../src/records/namesakes.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import type { Tag } from '../model/state.js';
import type { LookupStore } from './store.js';

export interface DetailsConfig {
  /** The options in the list. */
  options(): readonly Item[];
  shownTags(): readonly Tag[];
  /** A renderer may read any tag's details. */
  hasTagRenderer(): boolean;
}

/** Qualifiers, with what they were made from. */
interface Memo {
  readonly inputs: readonly unknown[];
  readonly qualifiers: Qualifiers;
}

const NONE: readonly ItemDetail[] = [];

/** Tells namesakes apart. A link is read with only its name, so this loads the details of the tags that need them. */
export class DetailsController implements ReactiveController {
  /** Null for a record that was asked for and not found. */
  #loaded: ReadonlyMap<string, Item | null> = new Map();
  #requested = new Set<string>();
  #wanted: string[] = [];
  #generation?: number;
  #tags?: Memo;
  #options?: Memo;

  constructor(
    private readonly host: PolyElement,
    private readonly store: LookupStore,
    private readonly config: DetailsConfig,
  ) {
    host.addController(this);
  }

  /** What tells a tag from the other tags. */
  tagQualifier({ id }: Item): readonly ItemDetail[] {
    return this.#tags?.qualifiers.get(id) ?? NONE;
  }

  /** What tells an option from the other options, and from the tags. */
  optionQualifier({ id }: Item): readonly ItemDetail[] {
    return this.#options?.qualifiers.get(id) ?? NONE;
  }

  /** The record as it was loaded here. Undefined if it has not been, or has since become one of a page's options. */
  loaded({ id, isOption, row }: Item): Item | undefined {
    return isOption && !row ? undefined : (this.#loaded.get(id) ?? undefined);
  }

  hostUpdate(): void {
    const { tags, selected, options: source } = this.store.state;
    if (source.generation !== this.#generation) {
      this.#generation = source.generation;
      this.#loaded = new Map();
      this.#requested = new Set();
    }
    const options = this.config.options();
    const shown = this.config.shownTags();
    const itemsOf = (list: readonly Tag[]): Item[] => list.map(({ item }) => item);
    this.#tags = this.#qualify(this.#tags, [shown, tags], () =>
      findNamesakes(itemsOf(shown), itemsOf(tags), ({ name }) => name),
    );
    this.#options = this.#qualify(this.#options, [options, selected], () =>
      findNamesakes(options, selected.values(), ({ title, name }) => title ?? name),
    );
    if (this.config.hasTagRenderer()) this.#want(itemsOf(shown).filter(({ isOption }) => !isOption));
  }

  hostUpdated(): void {
    const ids = this.#wanted;
    this.#wanted = [];
    if (ids.length) void this.host.track(this.#load(ids));
  }

  #qualify(memo: Memo | undefined, given: readonly unknown[], findSets: () => Item[][]): Memo {
    const inputs = [...given, this.#loaded];
    if (memo?.inputs.every((input, index) => input === inputs[index])) return memo;
    const entries = findSets().flatMap((set) => {
      // A page's own option has nothing more to give, and a row has the time of its creation.
      const lacking = set.filter(({ isOption, row }) => !isOption || row);
      const isEnough = set.every(({ isOption }) => isOption) && differInDetails(set);
      if (!isEnough) this.#want(lacking);
      const namesakes = set.map((item) => this.loaded(item) ?? item);
      const isFinal = lacking.every(({ id, nameless }) => nameless || this.#loaded.has(id));
      return [...qualify(namesakes, isFinal)];
    });
    return { inputs, qualifiers: new Map(entries) };
  }

  #want(items: readonly Item[]): void {
    const { links } = this.store.state;
    if (links !== 'known' || !this.host.isConnected) return;
    for (const { id, nameless } of items) {
      if (nameless || this.#requested.has(id)) continue;
      this.#requested.add(id);
      this.#wanted.push(id);
    }
  }

  async #load(ids: readonly string[]): Promise<void> {
    const { source, generation } = this.store.state.options;
    // Without their details, namesakes go by their ids.
    const found = await Promise.resolve(source.findByIds(ids)).catch(() => []);
    if (generation !== this.#generation) return;
    const byId = new Map(found.map((item) => [item.id, item]));
    this.#loaded = new Map([...this.#loaded, ...ids.map((id) => [id, byId.get(id) ?? null] as const)]);
    this.host.requestUpdate();
  }
}
