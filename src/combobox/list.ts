import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { isTouch } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import type { ComboboxController } from './combobox-controller.js';
import { splitIntoGroups } from './groups.js';
import { handleActionKey, keyListener } from './keyboard.js';
import { splitMatches } from './matching.js';
import type { ComboboxOption } from './option-source.js';

export interface ListboxProps<T> {
  readonly part?: string;
  readonly label: string;
  /** Without it, the active option is the one with `aria-selected`. */
  readonly multiselectable?: boolean;
  /** What is inside an option. A click on it picks the option, except within an element with `data-no-pick`. */
  renderOption(option: T): unknown;
  /** An option's accessible description. */
  describeOption?(option: T): string;
  /** With it, an option is drawn again only when the option, its place or one of these values changes. */
  renderInputs?(option: T): readonly unknown[];
  /** The heading over the options whose `group` is empty. */
  readonly emptyGroupLabel?: string;
  /** The mouse is over an option, or has left the listbox. */
  onHover?(option: T | undefined): void;
}

export interface ListAction {
  /** Added to the part `list-action`. */
  readonly part: string;
  readonly label: string;
  /** An SVG path. */
  readonly icon?: string;
  run(): void;
}

export function optionElementId({ id }: ComboboxOption): string {
  return `option-${encodeURIComponent(id)}`;
}

/** Text with what matches the search in `<mark>`. */
export function highlightMatches(text: string, search: string): unknown[] {
  return splitMatches(text, search).map((run, index) =>
    index % 2 ? html`<mark part="match">${run}</mark>` : run,
  );
}

/** The surface of the open list, which the controller shows and places. A press on it leaves the focus in the input. */
export function renderListPopup(content: unknown, part?: string): TemplateResult {
  return html`<div
    class="popup list"
    part=${part ?? nothing}
    popover="manual"
    @mousedown=${(event: Event) => event.preventDefault()}
  >
    ${content}
  </div>`;
}

function renderGroup(heading: string, options: unknown): TemplateResult {
  return html`<div role="group" aria-label=${heading}>
    <div class="group-heading" part="group-heading" aria-hidden="true"><bdi>${heading}</bdi></div>
    ${options}
  </div>`;
}

export function renderListbox<T extends ComboboxOption>(
  combobox: ComboboxController<T>,
  props: ListboxProps<T>,
): TemplateResult {
  const { options, activeIndex, activeOption, hasMore, stale, loading } = combobox.state;
  const setSize = hasMore ? -1 : options.length;

  const renderOption = (option: T, index: number): TemplateResult => {
    const active = option === activeOption;
    const onClick = (event: MouseEvent): void => {
      if ((event.target as Element).closest('[data-no-pick]')) return;
      // The second click of a double click would land on whichever option moved into place.
      if (event.detail < 2) combobox.pick(option);
    };
    // eslint-disable-next-line lit-a11y/click-events-have-key-events -- the input has the focus and takes the keys
    return html`<div
      role="option"
      id=${optionElementId(option)}
      class="option ${active ? 'active' : ''}"
      part=${option.disabled ? 'option option-disabled' : 'option'}
      aria-disabled=${option.disabled || nothing}
      aria-selected=${active && !props.multiselectable}
      aria-posinset=${index + 1}
      aria-setsize=${setSize}
      .ariaDescription=${props.describeOption?.(option) || null}
      @click=${onClick}
      @mousemove=${() => props.onHover?.(option)}
    >
      ${props.renderOption(option)}
    </div>`;
  };
  const renderIfChanged = (option: T, index: number): unknown => {
    if (!props.renderInputs) return renderOption(option, index);
    const inputs = [option, index, option === activeOption, setSize, ...props.renderInputs(option)];
    return guard(inputs, () => renderOption(option, index));
  };
  const fillChunk = (chunk: readonly T[], start: number): unknown =>
    repeat(
      chunk,
      ({ id }) => id,
      (option, index) => renderIfChanged(option, start + index),
    );
  const groups = splitIntoGroups(options);
  const content = combobox.window.renderSections(groups, activeIndex, fillChunk).map((chunks, index) => {
    const group = groups[index]?.[0]?.group;
    return group === undefined ? chunks : renderGroup(group || (props.emptyGroupLabel ?? ''), chunks);
  });

  return html`<div
    role="listbox"
    id="listbox"
    part=${props.part ?? nothing}
    class=${stale ? 'stale' : ''}
    tabindex="-1"
    aria-label=${props.label}
    aria-multiselectable=${props.multiselectable ?? nothing}
    aria-busy=${loading}
    ?hidden=${!options.length}
    @scroll=${({ target }: Event) => combobox.onScroll(target as Element)}
    @mouseleave=${() => props.onHover?.(undefined)}
  >
    ${content}
  </div>`;
}

/** A line under the options, or in their place. */
export function renderListStatus(text: string, { busy = false, part = '' } = {}): TemplateResult {
  return html`<div class="status" part=${part || nothing}>
    ${busy ? html`<span class="spinner"></span>` : nothing}${text}
  </div>`;
}

export function renderListError(text: string, part?: string): TemplateResult {
  return html`<div class="status error" part=${part ?? nothing} role="alert">${text}</div>`;
}

/** The buttons under the options, which the arrow keys reach. `prompt` is a question that they answer. */
export function renderListActions<T extends ComboboxOption>(
  combobox: ComboboxController<T>,
  actions: readonly ListAction[],
  { isRtl, prompt }: { readonly isRtl: () => boolean; readonly prompt?: string },
): TemplateResult | typeof nothing {
  if (!actions.length) return nothing;
  const renderButton = (action: ListAction): TemplateResult => {
    const onClick = (event: MouseEvent): void => {
      // The action may remove its button, and the focus would be lost with it.
      if (!isTouch(event)) combobox.input?.focus();
      action.run();
    };
    return html`<button
      type="button"
      class="button small subtle"
      part="list-action ${action.part}"
      tabindex="-1"
      @click=${onClick}
    >
      ${action.icon ? icon(action.icon) : nothing}${action.label}
    </button>`;
  };
  const question = prompt ? [html`<span class="question" role="alert">${prompt}</span>`] : [];
  return html`<div
    class="actions"
    @keydown=${keyListener((event) => handleActionKey(combobox, event, isRtl()))}
  >
    ${[...question, ...actions.map(renderButton)]}
  </div>`;
}
