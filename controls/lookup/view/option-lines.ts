// Which of an option's details show under its title while the rest are folded away.
import type { Item, ItemDetail } from '../../../src/records/item.js';
import type { LookupContext } from './context.js';

export const isSameDetail = (a: ItemDetail, b: ItemDetail): boolean =>
  a.text === b.text && a.label.toLowerCase() === b.label.toLowerCase();

const includes = (details: readonly ItemDetail[], detail: ItemDetail): boolean =>
  details.some((each) => isSameDetail(each, detail));

/** What must be in sight: the name that a title hides, the value that matched, and what differs from a namesake. */
export function essentialDetails({ details }: LookupContext, item: Item): ItemDetail[] {
  const name = item.details?.find(({ isName }) => isName);
  const wanted = [name, item.match, ...details.optionQualifier(item)].filter((each) => !!each);
  return wanted.filter((detail, index) => !includes(wanted.slice(0, index), detail));
}

/** The essential details, or else the first one. A tooltip is for makers who want one line. */
export function secondaryDetails(context: LookupContext, item: Item): ItemDetail[] {
  const essential = essentialDetails(context, item);
  if (essential.length || context.state.details === 'tooltip') return essential;
  return item.details?.slice(0, 1) ?? [];
}

/** All of its details, and the essential ones that are no column of the view. */
export function allDetails(context: LookupContext, item: Item): ItemDetail[] {
  const { details = [] } = item;
  return [...details, ...essentialDetails(context, item).filter((detail) => !includes(details, detail))];
}

/** Whether there is anything for the expander or the tooltip to add. */
export function hasMoreDetails(context: LookupContext, item: Item): boolean {
  if (context.state.details === 'expanded' || context.renderers.option) return false;
  const shown = secondaryDetails(context, item);
  return !!item.details?.some((detail) => !includes(shown, detail));
}
