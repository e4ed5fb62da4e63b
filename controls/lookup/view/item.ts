// What a tag and an option have in common.
import { nothing, type TemplateResult } from 'lit';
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

export function renderItemPicture({ state }: LookupContext, item: Item): TemplateResult | typeof nothing {
  if (state.icon === 'none') return nothing;
  return renderAvatar(item.title ?? item.name, item.image, state.icon === 'entity-icon' ? 'icon' : 'photo');
}
