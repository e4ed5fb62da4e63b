import type { ReactiveController } from 'lit';
import { toPolyError, type PolyError } from '../errors.js';
import { readRoles } from '../roles.js';
import type { PolyElement } from './poly-element.js';
import { ErrorReporter } from './error-reporter.js';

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
