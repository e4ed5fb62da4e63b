import { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { badSetting } from '../../../src/settings.js';
import type { Step } from './step.js';

const COLOR_KEYS = ['color', 'fill', 'currentFill', 'completedColor', 'completedFill'] as const;

export interface NormalizeOptions {
  isColor(text: string): boolean;
  /** Whether the user has one of a step's roles. */
  allows(roles: unknown): boolean;
  defaultTitle(number: number): string;
}

/** The steps of a record, each merged with the page's step of the same id or title. */
export function mergeSteps(fromRecord: readonly Step[], fromPage: readonly Step[]): Step[] {
  return fromRecord.map((step) => {
    const match = fromPage.find(({ id }) => id === step.id) ?? fromPage.find(({ id }) => id === step.title);
    const overrides = Object.entries(match ?? {}).filter(([, value]) => value !== undefined);
    // A title that only repeats the id is no reason to lose the localised one.
    const title = match?.title && match.title !== match.id ? match.title : step.title;
    return { ...step, ...Object.fromEntries(overrides), id: step.id, title };
  });
}

/**
 * Gives each step a unique id, valid colours and a title, and hides those that the user's roles do not allow.
 * A step with an error is corrected and kept, since its fields would otherwise go unvalidated.
 */
export function normalizeSteps(
  given: readonly Step[],
  options: NormalizeOptions,
): { steps: Step[]; errors: PolyError[] } {
  const steps: Step[] = [];
  const errors: PolyError[] = [];
  const ids = new Set<string>();
  let visibleCount = 0;
  for (const [index, step] of given.entries()) {
    let { id } = step;
    if (ids.has(id)) errors.push(new PolyError('configuration', m.StepsRepeatedId({ id })));
    while (ids.has(id)) id += `-${index + 1}`;
    ids.add(id);

    const badColors = COLOR_KEYS.filter((key) => step[key] && !options.isColor(step[key]));
    errors.push(...badColors.map((key) => badSetting(key, step[key])));

    const hidden = step.hidden || !options.allows(step.roles);
    if (!hidden) visibleCount++;
    steps.push({
      ...step,
      ...Object.fromEntries(badColors.map((key) => [key, undefined])),
      id,
      hidden,
      title: step.title || options.defaultTitle(visibleCount),
    });
  }
  return { steps, errors };
}
