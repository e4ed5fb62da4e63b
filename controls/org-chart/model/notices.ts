import { isPermanent, type PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Notice } from '../../../src/ui/notice.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { ErrorReporter } from '../../../src/ui/error-reporter.js';
import type { Hierarchy } from './hierarchy/hierarchy.js';
import { describeProblem } from './hierarchy/problems.js';
import type { OrgChartProblem } from './types.js';

/** Each topic shows one error at most. */
type Topic = 'data' | 'focus' | 'branch' | 'action';

/** The messages above the chart. Each is fired as `poly-error` once, when it first shows. */
export class NoticeList {
  readonly #errors = new Map<Topic, { error: PolyError; retry?: () => void }>();
  readonly #reporter: ErrorReporter;
  #settingErrors: readonly PolyError[] = [];
  #problems: readonly OrgChartProblem[] = [];
  #warnings: readonly PolyError[] = [];

  constructor(
    private readonly host: PolyElement,
    /** Called after a notice's button is pressed. That button is about to go, and has the focus. */
    private readonly onAction: () => void,
  ) {
    this.#reporter = new ErrorReporter(host);
  }

  has(topic: Topic): boolean {
    return this.#errors.has(topic);
  }

  showError(topic: Topic, error: PolyError, retry?: () => void): void {
    this.#errors.set(topic, { error, retry: isPermanent(error) ? undefined : retry });
    this.host.report(error);
    this.host.requestUpdate();
  }

  clear(topic: Topic): void {
    if (this.#errors.delete(topic)) this.host.requestUpdate();
  }

  /** Clears the notices about the old data. */
  reset(): void {
    this.#errors.clear();
    this.#problems = [];
    this.#warnings = [];
  }

  setSettingErrors(errors: readonly PolyError[]): void {
    this.#reporter.report(errors);
    this.#settingErrors = errors;
  }

  setProblems(hierarchy: Hierarchy): void {
    const previous = this.#problems;
    const { problems } = hierarchy;
    if (problems === previous) return;
    this.#problems = problems;
    const warnings: PolyError[] = [];
    for (const problem of problems) {
      const warning = describeProblem(problem, hierarchy);
      warnings.push(warning);
      const isReported = previous.some(
        ({ kind, ids }) => kind === problem.kind && ids.length === problem.ids.length,
      );
      if (!isReported) this.host.report(warning);
    }
    this.#warnings = warnings;
  }

  list(): Notice[] {
    const { host } = this;
    const button = (label: string, run: () => void): Notice['actions'] => [
      {
        label,
        run: () => {
          run();
          this.onAction();
        },
      },
    ];
    const dismiss = host.t(m.Dismiss());
    const notices = this.#settingErrors.map((error): Notice => ({
      kind: 'error',
      text: host.t(error.phrase),
    }));
    for (const [topic, { error, retry }] of this.#errors) {
      const dismissAction = topic === 'data' ? [] : button(dismiss, () => this.clear(topic));
      const actions = retry ? button(host.t(m.Retry()), retry) : dismissAction;
      notices.push({ kind: 'error', text: host.t(error.phrase), actions });
    }
    if (this.#warnings.length) {
      const text = this.#warnings.map(({ phrase }) => host.t(phrase)).join(' ');
      const actions = button(dismiss, () => {
        this.#warnings = [];
      });
      notices.push({ kind: 'warning', text, actions });
    }
    return notices;
  }
}
