import type { ReactiveController } from 'lit';
import { isList, isRecord } from '../collections.js';
import { toPolyError, type PolyError } from '../errors.js';
import { normalizeId } from '../ids.js';
import { badSetting, readList } from '../settings.js';
import type { PolyElement } from './poly-element.js';
import { ErrorReporter } from './error-reporter.js';

/** Tells JSON from a role whose name starts with a bracket, such as "[Old] Sales". */
const LOOKS_LIKE_JSON = /^\s*(\[\s*(["'{[\]]|$)|\{\s*")/;
/** A host gives `{ id, name }`, and Power Fx writes a list of texts as `{ Value }` rows. */
const NAMING_KEY = /^(id|name|value)$/i;

/** A role's id and name, normalised for comparison. */
function roleKeys(setting: string, role: unknown): string[] {
  const names = isRecord(role)
    ? Object.entries(role).flatMap(([key, name]) => (NAMING_KEY.test(key) ? [name] : []))
    : [role];
  if (!names.length) throw badSetting(setting, JSON.stringify(role));
  return names.map((name) => {
    if (name == null) return '';
    if (typeof name !== 'string' && typeof name !== 'number') throw badSetting(setting, JSON.stringify(role));
    // A name pasted from a web page may hold no-break spaces.
    return normalizeId(name).normalize('NFKC').replace(/\s+/g, ' ').toLowerCase();
  });
}

/**
 * Role names and ids, ready to compare, from a list, JSON, or text separated by commas or semicolons.
 * Anything else throws, as a bad value of `setting`.
 */
export function readRoles(setting: string, value: unknown): string[] {
  let roles: readonly unknown[] = isList(value) ? value : [value];
  if (typeof value === 'string')
    roles = LOOKS_LIKE_JSON.test(value) ? (readList(setting, value) ?? []) : value.split(/[,;]/);
  return roles.flatMap((role) => roleKeys(setting, role)).filter(Boolean);
}

/** Decides whether the user sees an item that lists roles. This only hides items: it is not security. */
export class RolesController implements ReactiveController {
  #cache?: { source: unknown; roles: ReadonlySet<string>; error?: PolyError };
  readonly #reporter: ErrorReporter;

  constructor(private readonly host: PolyElement & { userRoles?: unknown }) {
    this.#reporter = new ErrorReporter(host);
    host.addController(this);
  }

  /** Why `user-roles` could not be read. It is reported here; an element may show it. */
  get error(): PolyError | undefined {
    return this.#userRoles().error;
  }

  /** True for an item with no roles. False while the user's are unknown, and for roles that cannot be read. */
  allows(roles: unknown): boolean {
    try {
      const wanted = readRoles('roles', roles);
      return !wanted.length || wanted.some((role) => this.#userRoles().roles.has(role));
    } catch {
      return false;
    }
  }

  hostUpdated(): void {
    this.#reporter.report([this.error]);
  }

  /** Checked on every use, since an adapter may supply the host's roles at any time. */
  #userRoles(): { roles: ReadonlySet<string>; error?: PolyError } {
    const { userRoles } = this.host;
    const blank = userRoles == null || (typeof userRoles === 'string' && !userRoles.trim());
    const source = blank ? this.host.polyHost.user?.roles : userRoles;
    if (this.#cache && Object.is(this.#cache.source, source)) return this.#cache;
    try {
      this.#cache = { source, roles: new Set(readRoles('user-roles', source)) };
    } catch (thrown) {
      this.#cache = { source, roles: new Set(), error: toPolyError(thrown) };
    }
    return this.#cache;
  }
}
