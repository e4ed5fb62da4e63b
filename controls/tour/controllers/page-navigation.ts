// Stops on other pages of the site, and the bookmark that lets the tour resume there.
import { tabStorage } from '../../../src/host/tab-storage.js';
import { badSetting } from '../../../src/settings.js';
import type { Direction, Stop } from '../model/stop.js';

export interface Bookmark {
  readonly id: string;
  readonly direction: Direction;
}

/** An older bookmark is left over from a navigation that never finished. */
const MAX_BOOKMARK_AGE_MS = 60_000;

const storageKey = (tour: string): string => `polykit-tour:${tour}`;

/** Throws unless the address is on this site, the only place where the bookmark can be read. */
export function validateHref(href: string | undefined): void {
  if (href === undefined) return;
  const url = URL.canParse(href, document.baseURI) ? new URL(href, document.baseURI) : undefined;
  if (url?.origin !== location.origin || url.protocol !== location.protocol) throw badSetting('href', href);
}

/** Where to navigate for a stop. Undefined if the window is there; parameters that `href` leaves out are ignored. */
export function navigationTo({ href }: Stop): { url: URL; loadsPage: boolean } | undefined {
  if (href === undefined) return undefined;
  const url = new URL(href, document.baseURI);
  const here = new URL(location.href);
  const pathOf = ({ pathname }: URL): string => pathname.replace(/(\/index)?(\.html)?\/?$/, '');
  const loadsPage =
    pathOf(url) !== pathOf(here) ||
    [...url.searchParams].some(([name, value]) => !here.searchParams.getAll(name).includes(value));
  if (loadsPage) return { url, loadsPage };
  return url.hash && url.hash !== here.hash ? { url: new URL(url.hash, here), loadsPage } : undefined;
}

export function saveBookmark(tour: string, bookmark: Bookmark): void {
  try {
    tabStorage().setItem(
      storageKey(tour),
      JSON.stringify({ ...bookmark, until: Date.now() + MAX_BOOKMARK_AGE_MS }),
    );
  } catch {
    // Storage is blocked. The next page can still resume with start-step.
  }
}

/** Returns and removes the bookmark that the previous page saved for this tour. */
export function takeBookmark(tour: string): Bookmark | undefined {
  try {
    const saved = JSON.parse(tabStorage().getItem(storageKey(tour)) ?? 'null') as
      (Bookmark & { until: number }) | null;
    tabStorage().removeItem(storageKey(tour));
    return saved && saved.until > Date.now() ? saved : undefined;
  } catch {
    return undefined;
  }
}
