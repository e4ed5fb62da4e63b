import { isPermanent, type PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { OrgChartProblem } from './types.js';

/** Each topic shows one error at most. */
type Topic = 'data' | 'focus' | 'branch' | 'action';

export type NoticeCommand =
  { readonly type: 'retry' | 'dismiss-error'; readonly topic: Topic } | { readonly type: 'dismiss-warnings' };

/** A message above the chart. */
export interface ChartNotice {
  readonly kind: 'error' | 'warning';
  readonly phrases: readonly Phrase[];
  readonly button?: { readonly label: Phrase; readonly command: NoticeCommand };
}

interface NoticeEvents {
  onChange(): void;
  /** Called once for an error or a problem in the data, when it first shows. */
  onError(error: PolyError): void;
}

function buttonFor(topic: Topic, canRetry: boolean): ChartNotice['button'] {
  if (canRetry) return { label: m.Retry(), command: { type: 'retry', topic } };
  // Without data there is nothing else to show.
  if (topic === 'data') return undefined;
  return { label: m.Dismiss(), command: { type: 'dismiss-error', topic } };
}

/** The messages above the chart. */
export class NoticeList {
  readonly #errors = new Map<Topic, { error: PolyError; retry?: () => void }>();
  #settingErrors: readonly PolyError[] = [];
  #problems: readonly OrgChartProblem[] = [];
  #warnings: readonly PolyError[] = [];

  constructor(private readonly events: NoticeEvents) {}

  has(topic: Topic): boolean {
    return this.#errors.has(topic);
  }

  showError(topic: Topic, error: PolyError, retry?: () => void): void {
    this.#errors.set(topic, { error, retry: isPermanent(error) ? undefined : retry });
    this.events.onError(error);
    this.events.onChange();
  }

  clear(topic: Topic): void {
    if (this.#errors.delete(topic)) this.events.onChange();
  }

  /** Clears the notices about the old data. */
  reset(): void {
    this.#errors.clear();
    this.#problems = [];
    this.#warnings = [];
  }

  setSettingErrors(errors: readonly PolyError[]): void {
    this.#settingErrors = errors;
  }

  setProblems(problems: readonly OrgChartProblem[], describe: (problem: OrgChartProblem) => PolyError): void {
    const previous = this.#problems;
    if (problems === previous) return;
    this.#problems = problems;
    const warnings: PolyError[] = [];
    for (const problem of problems) {
      const warning = describe(problem);
      warnings.push(warning);
      const isReported = previous.some(
        ({ kind, ids }) => kind === problem.kind && ids.length === problem.ids.length,
      );
      if (!isReported) this.events.onError(warning);
    }
    this.#warnings = warnings;
  }

  /** Carries out the command of a notice's button. */
  execute(command: NoticeCommand): void {
    switch (command.type) {
      case 'retry':
        this.#errors.get(command.topic)?.retry?.();
        break;
      case 'dismiss-error':
        this.clear(command.topic);
        break;
      case 'dismiss-warnings':
        this.#warnings = [];
        this.events.onChange();
        break;
    }
  }

  list(): ChartNotice[] {
    const notices = this.#settingErrors.map(({ phrase }): ChartNotice => ({
      kind: 'error',
      phrases: [phrase],
    }));
    for (const [topic, { error, retry }] of this.#errors)
      notices.push({ kind: 'error', phrases: [error.phrase], button: buttonFor(topic, !!retry) });
    if (this.#warnings.length) {
      notices.push({
        kind: 'warning',
        phrases: this.#warnings.map(({ phrase }) => phrase),
        button: { label: m.Dismiss(), command: { type: 'dismiss-warnings' } },
      });
    }
    return notices;
  }
}
