import { html, nothing, type TemplateResult } from 'lit';
import type { ComboboxController } from './combobox-controller.js';
import { handleInputKey, keyListener, type KeyHandler } from './keyboard.js';
import { optionElementId } from './list.js';
import type { ComboboxOption } from './option-source.js';

export interface InputProps {
  readonly part: string;
  readonly label: string;
  readonly placeholder?: string;
  /** For a host whose popup can be open without a listbox. The default is whether the popup is open. */
  readonly expanded?: boolean;
  readonly required?: boolean;
  readonly invalid?: boolean;
  readonly readonly?: boolean;
  readonly disabled?: boolean;
  /** The ids of the elements that describe the input. */
  readonly describedBy?: string;
  /** Gets the keys that the combobox does not handle. */
  readonly onKey?: KeyHandler;
  readonly onPaste?: (event: ClipboardEvent) => void;
}

export function renderComboboxInput<T extends ComboboxOption>(
  combobox: ComboboxController<T>,
  props: InputProps,
): TemplateResult {
  const { open, text, activeOption } = combobox.state;
  const expanded = props.expanded ?? open;
  const onInput = (event: Event): void => {
    // The search text is not the host's value.
    event.stopPropagation();
    // Also while composing: a phone's keyboard composes every word, and a Korean one each last syllable.
    combobox.type((event.target as HTMLInputElement).value);
  };
  const onCompositionStart = (event: Event): void => {
    // A framework would take it for the host's, and ignore the host's `input` events until it ends.
    event.stopPropagation();
    combobox.deactivate();
  };
  const onKey: KeyHandler = (event) => handleInputKey(combobox, event) || !!props.onKey?.(event);
  // `value` is bound as an attribute, which only fills a new input. Setting the property could end a composition.
  return html`<input
    id="input"
    part=${props.part}
    type="text"
    role="combobox"
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    value=${text}
    aria-label=${props.label}
    aria-autocomplete="list"
    aria-expanded=${expanded}
    aria-controls=${expanded ? 'listbox' : nothing}
    aria-activedescendant=${activeOption ? optionElementId(activeOption) : nothing}
    aria-required=${props.required ?? nothing}
    aria-invalid=${props.invalid ?? nothing}
    aria-describedby=${props.describedBy ?? nothing}
    placeholder=${props.placeholder || nothing}
    ?readonly=${props.readonly}
    ?disabled=${props.disabled}
    @input=${onInput}
    @focus=${() => combobox.onFocus()}
    @compositionstart=${onCompositionStart}
    @compositionend=${onInput}
    @paste=${props.onPaste}
    @keydown=${keyListener(onKey)}
  />`;
}
