// What a tag and an option have in common.
import { html, nothing, type TemplateResult } from 'lit';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Item } from '../../../src/records/item.js';
import { renderAvatar } from '../../../src/ui/avatar.js';
import type { LookupContext } from './context.js';

/** The item's name, or what to call one that has none. */
export function displayName({ t }: LookupContext, item: Item): string {
  if (item.name) return item.name;
  if (item.restricted) return t(m.LookupRestricted());
  return t(item.nameless ? m.LoadingMessage() : m.LookupNoName());
}

/** In words, since a colour would not say it to everyone. */
export function inactiveText({ t }: LookupContext, { inactiveLabel }: Item): string | undefined {
  return inactiveLabel === '' ? t(m.LookupInactive()) : inactiveLabel;
}

export function renderInactiveMark(context: LookupContext, item: Item): TemplateResult | typeof nothing {
  const text = inactiveText(context, item);
  return text ? html`<bdi class="inactive-mark" part="inactive-mark">${text}</bdi>` : nothing;
}

/** What tells a tag from its namesakes. Empty if it has none. */
export function qualifierText({ details }: LookupContext, item: Item): string {
  return details
    .tagQualifier(item)
    .map(({ text }) => text)
    .join(' · ');
}

/** A tag's name for a screen reader or a question, which tells it from its namesakes. */
export function qualifiedName(context: LookupContext, item: Item): string {
  const name = displayName(context, item);
  const detail = qualifierText(context, item);
  return detail ? context.t(m.LookupWithDetail({ name, detail })) : name;
}

export function renderItemPicture({ state }: LookupContext, item: Item): TemplateResult | typeof nothing {
  if (state.icon === 'none') return nothing;
  return renderAvatar(item.title ?? item.name, item.image, state.icon === 'entity-icon' ? 'icon' : 'photo');
}
