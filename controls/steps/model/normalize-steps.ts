import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { badSetting } from '../../../src/settings.js';
import { COLOR_KEYS, type Step } from './types.js';

export interface Catalog {
  readonly steps: readonly Step[];
  /** Faults that were worked around. */
  readonly problems: readonly PolyError[];
}

export interface CatalogRules {
  isColor(text: string): boolean;
  allows(roles: unknown): boolean;
  untitled(number: number): string;
}

/** The steps of a record, each with what the page says about the step of the same id or title. */
export function decorate(bound: readonly Step[], given: readonly Step[]): Step[] {
  return bound.map((step) => {
    const extra = given.find(({ id }) => id === step.id) ?? given.find(({ id }) => id === step.title);
    const said = Object.entries(extra ?? {}).filter(([, value]) => value !== undefined);
    // A title that only repeats the id is no reason to lose the localised one.
    const title = extra?.title && extra.title !== extra.id ? extra.title : step.title;
    return { ...step, ...Object.fromEntries(said), id: step.id, title };
  });
}

/** Makes the steps fit to show. None is dropped for a fault, since its fields would then go unchecked. */
export function catalog(given: readonly Step[], rules: CatalogRules): Catalog {
  const problems: PolyError[] = [];
  const ids = new Set<string>();
  const steps = given.map((step, index): Step => {
    let { id } = step;
    if (ids.has(id)) problems.push(new PolyError('configuration', m.StepsRepeatedId({ id })));
    while (ids.has(id)) id += `-${index + 1}`;
    ids.add(id);

    const badColors = COLOR_KEYS.filter((key) => step[key] && !rules.isColor(step[key]));
    problems.push(...badColors.map((key) => badSetting(key, step[key])));

    return {
      ...step,
      ...Object.fromEntries(badColors.map((key) => [key, undefined])),
      id,
      hidden: step.hidden || !rules.allows(step.roles),
    };
  });
  let number = 0;
  const titled = (step: Step): Step => {
    if (!step.hidden) number++;
    return step.title ? step : { ...step, title: rules.untitled(number) };
  };
  return { steps: steps.map(titled), problems };
}
