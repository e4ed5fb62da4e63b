import { ComboboxController } from '../../../src/combobox/combobox-controller.js';
import type { OptionListState } from '../../../src/combobox/option-list.js';
import { DEFAULT_PAGE_SIZE } from '../../../src/combobox/option-source.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Item } from '../item.js';
import type { Lookup } from '../lookup.js';
import type { UserActions } from '../user-actions.js';

function describeResults({ options, hasMore, emptyField }: OptionListState<Item>): Phrase {
  const count = options.length;
  if (emptyField) return m.LookupFillField({ field: emptyField });
  if (!count) return m.EmptyListDefaultMessage();
  return hasMore ? m.LookupOptionsAndMore({ count }) : m.LookupOptions({ count });
}

/** Sets up the lookup's combobox, and keeps what only its list has: option details, and the "Clear all" question. */
export class ListController {
  readonly combobox: ComboboxController<Item>;
  #hovered?: string;
  #expanded: ReadonlySet<string> = new Set();
  #confirmingClear = false;

  constructor(
    private readonly lookup: Lookup,
    actions: UserActions,
  ) {
    const { element, picker } = lookup;
    const canClearAll = (): boolean =>
      picker.editable && element.allowSelectAll && picker.tags.some((tag) => picker.canRemove(tag));
    // The popup's anchor is the whole element, so that the open list never hides a message under the field.
    this.combobox = new ComboboxController(element, {
      source: () => lookup.source,
      exclude: { has: (id) => picker.session.has(id), version: () => picker.tags },
      canOpen: () => picker.canAdd || canClearAll(),
      canSearch: () => picker.canAdd,
      onPick: (item) => actions.pick([item]),
      onSearchBlocked: () => actions.explainRefusal(),
      onResults: (state) => lookup.say(describeResults(state)),
      onError: (error) => {
        const isReported = error === picker.session.loadError || lookup.problems.includes(error);
        if (!isReported) lookup.report(error);
      },
      onInput: () => {
        this.#confirmingClear = false;
      },
      onClose: () => {
        this.#hovered = undefined;
        this.#expanded = new Set();
        this.#confirmingClear = false;
      },
      track: (work) => element.track(work),
    });
    lookup.onOptionsChange = (change) => {
      if (change === 'same') this.combobox.reloadInPlace(lookup.settings.pageSize ?? DEFAULT_PAGE_SIZE);
      else this.combobox.reload();
    };
  }

  /** The id of the option under the mouse. */
  get hovered(): string | undefined {
    return this.#hovered;
  }

  /** The ids of the options whose details the user has opened. */
  get expanded(): ReadonlySet<string> {
    return this.#expanded;
  }

  /** Whether "Clear all" is asking for confirmation. */
  get confirmingClear(): boolean {
    return this.#confirmingClear;
  }

  hover(id: string | undefined): void {
    if (id === this.#hovered || this.lookup.settings.details !== 'tooltip') return;
    this.#hovered = id;
    this.lookup.element.requestUpdate();
  }

  toggleDetails(id: string): void {
    const expanded = new Set(this.#expanded);
    if (expanded.has(id)) expanded.delete(id);
    else expanded.add(id);
    this.#expanded = expanded;
    this.lookup.element.requestUpdate();
  }

  setConfirmingClear(confirming: boolean): void {
    const { element } = this.lookup;
    this.#confirmingClear = confirming;
    this.combobox.activate(-1);
    if (!confirming) return;
    // The safe answer gets the focus.
    void element.updateComplete.then(() =>
      element.shadowRoot?.querySelector<HTMLElement>('[part~=cancel]')?.focus(),
    );
  }
}
