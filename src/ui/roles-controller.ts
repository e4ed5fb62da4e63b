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

function spellings(setting: string, role: unknown): string[] {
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
  return roles.flatMap((role) => spellings(setting, role)).filter(Boolean);
}

/** Decides whether the user sees an item that lists roles. This tidies the screen and secures nothing. */
export class RolesController implements ReactiveController {
  #known?: { source: unknown; held: ReadonlySet<string>; problem?: PolyError };
  readonly #reporter: ErrorReporter;

  constructor(private readonly host: PolyElement & { userRoles?: unknown }) {
    this.#reporter = new ErrorReporter(host);
    host.addController(this);
  }

  /** Why `user-roles` could not be read. It is reported here; an element may show it. */
  get error(): PolyError | undefined {
    return this.#user().problem;
  }

  /** True for an item with no roles. False while the user's are unknown, and for roles that cannot be read. */
  allows(roles: unknown): boolean {
    try {
      const wanted = readRoles('roles', roles);
      return !wanted.length || wanted.some((role) => this.#user().held.has(role));
    } catch {
      return false;
    }
  }

  hostUpdated(): void {
    this.#reporter.report([this.error]);
  }

  /** Asked on every use, since an adapter may hand over the host's roles at any time. */
  #user(): { held: ReadonlySet<string>; problem?: PolyError } {
    const { userRoles } = this.host;
    const blank = userRoles == null || (typeof userRoles === 'string' && !userRoles.trim());
    const source = blank ? this.host.polyHost.user?.roles : userRoles;
    if (this.#known && Object.is(this.#known.source, source)) return this.#known;
    try {
      this.#known = { source, held: new Set(readRoles('user-roles', source)) };
    } catch (thrown) {
      this.#known = { source, held: new Set(), problem: toPolyError(thrown) };
    }
    return this.#known;
  }
}
