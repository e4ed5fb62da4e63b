import { SettingsValidator } from '../../../src/settings-validator.js';
import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../src/ids.js';
import { createColumnReader, firstText } from '../../../src/item-columns.js';
import { excerpt, readList } from '../../../src/settings.js';
import { readRoles } from '../../../src/ui/roles-controller.js';
import type { Crumb } from './crumb.js';
import { isSafeHref } from './href.js';

/** What exports write for "no parent", unless an item has it as its id. */
const NO_PARENT = /^[0-]+$/;
/** No user has this role, so a mistake in an item's roles hides the item. */
const UNREADABLE_ROLES = ['\0'];

export interface Items {
  /** In the order given. */
  readonly byId: ReadonlyMap<string, Crumb>;
  readonly problems: readonly PolyError[];
}

export function readId(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? normalizeId(value) || undefined : undefined;
}

function readItem(item: unknown, position: number, checks: SettingsValidator): Crumb | undefined {
  const { errors: problems } = checks;
  const columns = createColumnReader(item);
  const text = (...names: string[]): string | undefined => firstText(columns, ...names);

  const id = readId(text('navigationid', 'id'));
  const named = text('title', 'name', 'label', 'value');
  if (named === undefined) problems.push(new PolyError('data', m.BreadcrumbsNoTitle({ position })));
  const title = named ?? id;
  if (title === undefined) return undefined;

  let href = text('href', 'url');
  if (href !== undefined && !isSafeHref(href)) {
    problems.push(new PolyError('data', m.BreadcrumbsLinkRefused({ position, href: excerpt(href) })));
    href = undefined;
  }
  const roles = checks.run(() => readRoles('roles', columns('roles'))) ?? UNREADABLE_ROLES;
  const parentId = readId(text('parentid'));
  const [target, description] = [text('target'), text('description')];
  return { id: id ?? `#${position}`, parentId, title, href, target, description, roles, item };
}

/** Keeps every entry that can be used, and says what is wrong with the rest. */
export function readItems(value: unknown): Items {
  const byId = new Map<string, Crumb>();
  const checks = new SettingsValidator();
  const { errors: problems } = checks;
  for (const [index, entry] of (checks.run(() => readList('items', value)) ?? []).entries()) {
    const crumb = readItem(entry, index + 1, checks);
    if (!crumb) continue;
    if (!byId.has(crumb.id)) byId.set(crumb.id, crumb);
    else problems.push(new PolyError('data', m.BreadcrumbsDuplicateId({ id: excerpt(crumb.id) })));
  }
  for (const crumb of byId.values())
    if (crumb.parentId && NO_PARENT.test(crumb.parentId) && !byId.has(crumb.parentId))
      byId.set(crumb.id, { ...crumb, parentId: undefined });
  return { byId, problems };
}
