// Stops on other pages of the site, and the note that lets the tour go on there.
import { tabStorage } from '../../../src/host/tab-storage.js';
import { badSetting } from '../../../src/settings.js';
import type { Direction, Stop } from '../model/stop.js';

export interface Bookmark {
  readonly id: string;
  readonly direction: Direction;
}

/** A note older than this, in milliseconds, is from a visit that never arrived. */
const BOOKMARK_LIFE = 60_000;

const keyOf = (tour: string): string => `polykit-tour:${tour}`;

/** Throws unless the address is on this site, the only place where the note can be read. */
export function checkHref(href: string | undefined): void {
  if (href === undefined) return;
  const url = URL.canParse(href, document.baseURI) ? new URL(href, document.baseURI) : undefined;
  if (url?.origin !== location.origin || url.protocol !== location.protocol) throw badSetting('href', href);
}

/** The address to go to for a stop, unless the window is there. Parameters that `href` leaves out do not count. */
export function wayTo({ href }: Stop): { url: URL; loads: boolean } | undefined {
  if (href === undefined) return undefined;
  const url = new URL(href, document.baseURI);
  const here = new URL(location.href);
  const pathOf = ({ pathname }: URL): string => pathname.replace(/(\/index)?(\.html)?\/?$/, '');
  const loads =
    pathOf(url) !== pathOf(here) ||
    [...url.searchParams].some(([name, value]) => !here.searchParams.getAll(name).includes(value));
  if (loads) return { url, loads };
  return url.hash && url.hash !== here.hash ? { url: new URL(url.hash, here), loads } : undefined;
}

export function leaveBookmark(tour: string, bookmark: Bookmark): void {
  try {
    tabStorage().setItem(keyOf(tour), JSON.stringify({ ...bookmark, until: Date.now() + BOOKMARK_LIFE }));
  } catch {
    // Storage is blocked. The next page can still resume with start-step.
  }
}

/** The note that the last page left for this tour. It can be taken once. */
export function takeBookmark(tour: string): Bookmark | undefined {
  try {
    const note = JSON.parse(tabStorage().getItem(keyOf(tour)) ?? 'null') as
      (Bookmark & { until: number }) | null;
    tabStorage().removeItem(keyOf(tour));
    return note && note.until > Date.now() ? note : undefined;
  } catch {
    return undefined;
  }
}
