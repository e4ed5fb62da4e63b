import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { isWindowed } from '../../../src/combobox/window-controller.js';
import { keyListener } from '../../../src/combobox/keyboard.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { isTouch } from '../../../src/ui/dom.js';
import { alert, cross, icon, lock } from '../../../src/ui/icons.js';
import type { Tag } from '../model/state.js';
import type { LookupContext } from './context.js';
import {
  displayName,
  inactiveText,
  qualifiedName,
  qualifierText,
  renderInactiveMark,
  renderItemPicture,
} from './item.js';
import { handleTagKey } from './keyboard.js';

const CLOCK_ICON = 'M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M8 4.5V8l2.5 1.5';

const STATUS_PARTS: Record<Tag['status'], string> = {
  saved: 'tag',
  saving: 'tag tag-pending',
  held: 'tag tag-pending',
  recovered: 'tag tag-pending',
  failed: 'tag tag-failed',
};

interface StatusMark {
  readonly label: string;
  readonly shape: TemplateResult;
}

/** A tag's place in the list. Given where only some of the tags are in the DOM. */
interface TagPosition {
  readonly position: number;
  readonly total: number;
}

function statusMark({ t }: LookupContext, { item, status }: Tag): StatusMark | undefined {
  switch (status) {
    case 'saving':
      return { label: t(m.LookupSaving()), shape: html`<span class="spinner"></span>` };
    case 'held':
      return { label: t(m.LookupNotSavedYet()), shape: icon(CLOCK_ICON) };
    case 'recovered':
      return { label: t(m.LookupNotSavedYet()), shape: icon(alert) };
    case 'failed':
      return { label: t(m.LookupNotSaved()), shape: icon(alert) };
    case 'saved':
      return item.restricted ? { label: t(m.LookupRestricted()), shape: icon(lock) } : undefined;
  }
}

/** Ignores the second click of a double click, which would land on whatever moved into place. */
function singleClick(run: (event: MouseEvent) => void): (event: MouseEvent) => void {
  return (event) => {
    if (event.detail < 2) run(event);
  };
}

/** Where the focus goes when this click removes a tag. */
function focusAfterRemoval(click: MouseEvent): 'input' | 'after' | undefined {
  const isByKey = click.detail === 0;
  if (isByKey) return 'after';
  // The input would bring up the on-screen keyboard.
  return isTouch(click) ? undefined : 'input';
}

function renderTag(context: LookupContext, tag: Tag, place?: TagPosition): TemplateResult {
  const { state, dispatch, tagRow, details, renderers, t } = context;
  const { item, status, removable } = tag;
  const content = renderers.render(renderers.tag, item, details.loaded(item)) ?? displayName(context, item);
  const name = qualifiedName(context, item);
  const qualifier = qualifierText(context, item);
  const mark = statusMark(context, tag);
  const description = [inactiveText(context, item), mark?.label].filter(Boolean).join(', ') || nothing;
  const opens = state.tagAction !== 'none' && !item.restricted;
  const label = opens
    ? html`<button
        type="button"
        class="name link stop"
        part="tag-label"
        tabindex="-1"
        dir="auto"
        aria-label=${qualifier || renderers.tag ? name : nothing}
        aria-description=${description}
        @click=${singleClick(() => dispatch({ type: 'open', item }))}
      >
        ${content}
      </button>`
    : html`<span
        class="name ${removable ? '' : 'stop'}"
        part="tag-label"
        tabindex=${removable ? nothing : -1}
        dir="auto"
        >${content}</span
      >`;
  const removeButton = html`<button
    type="button"
    class="remove ${opens ? '' : 'stop'}"
    part="tag-remove"
    tabindex="-1"
    aria-label=${t(m.LookupRemove({ name }))}
    aria-description=${description}
    @click=${singleClick((event) => tagRow.remove(tag, name, focusAfterRemoval(event)))}
  >
    ${icon(cross)}
  </button>`;
  return html`<div
    role="listitem"
    class="tag ${status} ${opens ? 'opens' : ''}"
    part=${STATUS_PARTS[status]}
    aria-posinset=${place?.position ?? nothing}
    aria-setsize=${place?.total ?? nothing}
    @keydown=${keyListener((event) => handleTagKey(context, event, tag))}
  >
    ${renderItemPicture(context, item)}${label}
    ${qualifier ? html`<bdi class="tag-detail" part="tag-detail" title=${qualifier}>${qualifier}</bdi>` : nothing}
    ${renderInactiveMark(context, item)}
    ${mark ? html`<span class="mark" role="img" aria-label=${mark.label} title=${mark.label}>${mark.shape}</span>` : nothing}
    ${removable ? removeButton : nothing}
  </div>`;
}

function renderMoreButton(context: LookupContext, hiddenCount: number): TemplateResult {
  const { tagRow, t } = context;
  const description = hiddenCount ? t(m.LookupShowMore({ count: hiddenCount })) : nothing;
  return html`<div
    role="listitem"
    class="more"
    @keydown=${keyListener((event) => handleTagKey(context, event))}
  >
    <button
      type="button"
      class="stop"
      part="tag-more"
      tabindex="-1"
      aria-expanded=${tagRow.isExpanded}
      aria-description=${description}
      title=${description}
      @click=${() => tagRow.toggle()}
    >
      ${t(hiddenCount ? m.LookupMoreTags({ count: hiddenCount }) : m.LookupShowFewer())}
    </button>
  </div>`;
}

export function renderTags(context: LookupContext): TemplateResult | typeof nothing {
  const { state, tagRow, details, renderers, t } = context;
  const { shown } = tagRow;
  if (!shown.length) return nothing;
  const windowed = isWindowed(shown.length);
  // All that a tag's template reads besides the tag. The message stands for the language.
  const shared = [state.tagAction, state.icon, t(m.LookupRemove({ name: '' })), renderers.tag];
  const renderIfChanged = (tag: Tag, index: number): unknown => {
    const place = windowed ? { position: index + 1, total: shown.length } : undefined;
    const { item, status, removable } = tag;
    const own = [item, status, removable, qualifierText(context, item), details.loaded(item)];
    const inputs = [...shared, ...own, place?.position, place?.total];
    return guard(inputs, () => renderTag(context, tag, place));
  };
  const fillChunk = (chunk: readonly Tag[], start: number): unknown =>
    repeat(
      chunk,
      ({ item }) => item.id,
      (tag, index) => renderIfChanged(tag, start + index),
    );
  return html`<div role="list" class="tags ${windowed ? 'windowed' : ''}" aria-label=${t(m.LookupSelected())}>
    ${tagRow.window.render(shown, tagRow.pendingFocus ?? -1, fillChunk)}
    ${tagRow.hasToggle ? renderMoreButton(context, state.tags.length - shown.length) : nothing}
  </div>`;
}
