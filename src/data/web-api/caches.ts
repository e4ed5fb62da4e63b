export type Cache = Map<string, Promise<unknown>>;

/** Opaque tokens that change often would otherwise fill the memory. */
const MAX_IDENTITIES = 16;

/** An environment's cached results, separate for each identity: users differ in privileges, views and language. */
export class Caches {
  readonly #byIdentity = new Map<string, Cache>();

  of(identity: string): Cache {
    const cache = this.#byIdentity.get(identity) ?? new Map<string, Promise<unknown>>();
    // Inserted again, so that the map's order is the order of last use.
    this.#byIdentity.delete(identity);
    this.#byIdentity.set(identity, cache);
    const [leastRecent = ''] = this.#byIdentity.keys();
    if (this.#byIdentity.size > MAX_IDENTITIES) this.#byIdentity.delete(leastRecent);
    return cache;
  }

  forget(prefixes: readonly string[]): void {
    for (const cache of this.#byIdentity.values())
      for (const key of cache.keys())
        if (prefixes.some((prefix) => key.startsWith(prefix))) cache.delete(key);
  }
}
