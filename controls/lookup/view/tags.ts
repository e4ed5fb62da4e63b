import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { renderAvatar } from '../../../src/ui/avatar.js';
import { alert, cross, icon, lock } from '../../../src/ui/icons.js';
import { isWindowed } from '../../../src/combobox/group-window-controller.js';
import type { Item } from '../item.js';
import type { Tag } from '../selection/selection.js';
import { singleClick, type View } from './context.js';
import { onKey, tagKeys } from './keyboard.js';

const clock = 'M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M8 4.5V8l2.5 1.5';

/** What to call an item that has no name. */
export function shownName({ t }: View, item: Item): string {
  if (item.name) return item.name;
  return t(item.restricted ? m.LookupRestricted() : item.nameless ? m.LoadingMessage() : m.LookupNoName());
}

export function renderPicture({ lookup }: View, item: Item): TemplateResult | typeof nothing {
  const { icon: mode } = lookup.settings.display;
  if (mode === 'none') return nothing;
  return renderAvatar(item.title ?? item.name, item.image, mode === 'entity-icon' ? 'icon' : 'photo');
}

function markOf({ t }: View, { item, state }: Tag): [label: string, shape: TemplateResult] | undefined {
  if (state === 'saving') return [t(m.LookupSaving()), html`<span class="spinner"></span>`];
  if (state === 'failed') return [t(m.LookupNotSaved()), icon(alert)];
  if (state !== 'saved') return [t(m.LookupNotSavedYet()), icon(state === 'held' ? clock : alert)];
  return item.restricted ? [t(m.LookupRestricted()), icon(lock)] : undefined;
}

function focusAfter(click: MouseEvent): 'input' | 'after' | undefined {
  if (!click.detail) return 'after';
  // The input would bring up the on-screen keyboard.
  return (click as PointerEvent).pointerType === 'touch' ? undefined : 'input';
}

/** `place` is given where only some of the tags are in the DOM. */
function renderTag(view: View, tag: Tag, place?: { position: number; total: number }): TemplateResult {
  const { lookup, actions, tagRow, t } = view;
  const { item, state } = tag;
  const name = shownName(view, item);
  const [status, shape] = markOf(view, tag) ?? [];
  const opens = lookup.settings.tagAction !== 'none' && !item.restricted;
  const removable = lookup.picker.canRemove(tag);
  const label = opens
    ? html`<button
        type="button"
        class="name link stop"
        part="tag-label"
        tabindex="-1"
        dir="auto"
        aria-description=${status ?? nothing}
        @click=${singleClick(() => actions.open(item))}
      >
        ${name}
      </button>`
    : html`<span
        class="name ${removable ? '' : 'stop'}"
        part="tag-label"
        tabindex=${removable ? nothing : -1}
        dir="auto"
        >${name}</span
      >`;
  const remove = html`<button
    type="button"
    class="remove ${opens ? '' : 'stop'}"
    part="tag-remove"
    tabindex="-1"
    aria-label=${t(m.LookupRemove({ name }))}
    aria-description=${status ?? nothing}
    @click=${singleClick((event) => tagRow.remove(tag, focusAfter(event)))}
  >
    ${icon(cross)}
  </button>`;
  const parts = state === 'saved' ? '' : state === 'failed' ? ' tag-failed' : ' tag-pending';
  return html`<div
    role="listitem"
    class="tag ${state}"
    part="tag${parts}"
    aria-posinset=${place?.position ?? nothing}
    aria-setsize=${place?.total ?? nothing}
    @keydown=${onKey(view, tagKeys(tag))}
  >
    ${renderPicture(view, item)}${label}
    ${status ? html`<span class="mark" role="img" aria-label=${status} title=${status}>${shape}</span>` : nothing}
    ${removable ? remove : nothing}
  </div>`;
}

function renderFold(view: View, hidden: number): TemplateResult {
  const { tagRow, t } = view;
  return html`<div role="listitem" class="fold" @keydown=${onKey(view, tagKeys())}>
    <button
      type="button"
      class="stop"
      part="tag-more"
      tabindex="-1"
      aria-expanded=${tagRow.unfolded}
      aria-description=${hidden ? t(m.LookupShowMore({ count: hidden })) : nothing}
      title=${hidden ? t(m.LookupShowMore({ count: hidden })) : nothing}
      @click=${() => tagRow.toggle()}
    >
      ${t(hidden ? m.LookupMoreTags({ count: hidden }) : m.LookupShowFewer())}
    </button>
  </div>`;
}

export function renderTags(view: View): TemplateResult | typeof nothing {
  const { lookup, tagRow, t } = view;
  const { shown } = tagRow;
  const hidden = lookup.picker.tags.length - shown.length;
  if (!shown.length) return nothing;
  const { picker, settings } = lookup;
  const rights = [picker.editable, picker.session.known, !picker.denials.remove];
  const look = [...rights, settings.tagAction, settings.display.icon, t(m.LookupRemove({ name: '' }))].join();
  const thinned = isWindowed(shown.length);
  const tags = tagRow.window.render(shown, tagRow.wanted ?? -1, (group, start) =>
    repeat(
      group,
      ({ item }) => item.id,
      (tag, index) => {
        const place = thinned ? { position: start + index + 1, total: shown.length } : undefined;
        return guard([tag.item, tag.state, look, place?.position, place?.total], () =>
          renderTag(view, tag, place),
        );
      },
    ),
  );
  return html`<div role="list" class="tags ${thinned ? 'thinned' : ''}" aria-label=${t(m.LookupSelected())}>
    ${tags} ${tagRow.hasFold ? renderFold(view, hidden) : nothing}
  </div>`;
}
