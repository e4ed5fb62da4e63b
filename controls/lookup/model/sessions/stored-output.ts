import type { Item } from '../../../../src/records/item.js';
import type { OutputItem } from '../selection/output.js';
import type { LinkLoader } from './link-loader.js';
import type { SessionContext } from './session-context.js';

/** Takes a stored JSON output. Its links stand in until they are read, and its pending picks are recovered. */
export function applyStoredOutput(
  session: SessionContext,
  loader: LinkLoader,
  items: readonly OutputItem[],
): void {
  const { selection } = session;
  const links = items.filter(({ pending }) => !pending);
  const picks = selection.undecided(items.filter(({ pending }) => pending));
  if (!session.recordId) {
    selection.recover(selection.undecided(links), 'stored-link');
    if (picks.length) session.add(picks);
    return session.changed();
  }
  loader.storedLinks = links;
  selection.presumeLinks(links);
  // A form may first give the value of the record that it showed before.
  if (session.columns.form) selection.forgetStoredPicks();
  selection.recover(picks, 'stored-pick');
  // An output that comes after the load may tell of links, or of names, that this user cannot read.
  const addsName = ({ id, name }: Item): boolean => {
    const shown = selection.item(id);
    return !!name && !!shown?.restricted && !shown.name;
  };
  if (session.linksKnown && (selection.undecided(links).length || links.some(addsName))) loader.load();
  session.changed();
}
