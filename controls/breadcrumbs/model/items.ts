import { SettingsValidator } from '../../../src/settings-validator.js';
import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { normalizeId } from '../../../src/ids.js';
import { createColumnReader, firstText } from '../../../src/item-columns.js';
import { excerpt, readList } from '../../../src/settings.js';
import { readRoles } from '../../../src/roles.js';
import type { Crumb } from './crumb.js';
import { isSafeHref } from './href.js';

/** What database exports write for "no parent", unless an item has it as its id. */
const NO_PARENT = /^[0-]+$/;
/** No user has this role, so a mistake in an item's roles hides the item. */
const UNREADABLE_ROLES = ['\0'];

export interface CrumbList {
  /** In the order given. */
  readonly byId: ReadonlyMap<string, Crumb>;
  readonly errors: readonly PolyError[];
}

export function readCrumbId(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? normalizeId(value) || undefined : undefined;
}

function readItem(item: unknown, position: number, validator: SettingsValidator): Crumb | undefined {
  const { errors } = validator;
  const columns = createColumnReader(item);
  const text = (...names: string[]): string | undefined => firstText(columns, ...names);

  const id = readCrumbId(text('navigationid', 'id'));
  const givenTitle = text('title', 'name', 'label', 'value');
  if (givenTitle === undefined) errors.push(new PolyError('data', m.BreadcrumbsNoTitle({ position })));
  const title = givenTitle ?? id;
  if (title === undefined) return undefined;

  let href = text('href', 'url');
  if (href !== undefined && !isSafeHref(href)) {
    errors.push(new PolyError('data', m.BreadcrumbsLinkRefused({ position, href: excerpt(href) })));
    href = undefined;
  }
  const roles = validator.run(() => readRoles('roles', columns('roles'))) ?? UNREADABLE_ROLES;
  const parentId = readCrumbId(text('parentid'));
  const target = text('target');
  const description = text('description');
  return { id: id ?? `#${position}`, parentId, title, href, target, description, roles, item };
}

/** Keeps every usable entry, and gives an error for each of the others. */
export function readCrumbs(value: unknown): CrumbList {
  const byId = new Map<string, Crumb>();
  const validator = new SettingsValidator();
  const { errors } = validator;
  for (const [index, entry] of (validator.run(() => readList('items', value)) ?? []).entries()) {
    const crumb = readItem(entry, index + 1, validator);
    if (!crumb) continue;
    if (!byId.has(crumb.id)) byId.set(crumb.id, crumb);
    else errors.push(new PolyError('data', m.BreadcrumbsDuplicateId({ id: excerpt(crumb.id) })));
  }
  for (const crumb of byId.values())
    if (crumb.parentId && NO_PARENT.test(crumb.parentId) && !byId.has(crumb.parentId))
      byId.set(crumb.id, { ...crumb, parentId: undefined });
  return { byId, errors };
}
