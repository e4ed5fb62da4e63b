import { isPermanent, type PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Notice } from '../../../src/ui/notice.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { ErrorReporter } from '../../../src/ui/error-reporter.js';
import type { Hierarchy } from '../model/hierarchy/hierarchy.js';
import { describeProblem } from '../model/hierarchy/problems.js';
import type { OrgChartProblem } from '../model/types.js';

/** One message at most for each. */
type Topic = 'data' | 'focus' | 'branch' | 'action';

/** The messages above the chart. Each is fired as `poly-error` once, when it first shows. */
export class Notices {
  readonly #failures = new Map<Topic, { error: PolyError; retry?: () => void }>();
  readonly #reporter: ErrorReporter;
  #settings: readonly PolyError[] = [];
  #problems: readonly OrgChartProblem[] = [];
  #warnings: readonly PolyError[] = [];

  constructor(
    private readonly host: PolyElement,
    /** Called when a message goes along with the button that has the focus. */
    private readonly onPressed: () => void,
  ) {
    this.#reporter = new ErrorReporter(host);
  }

  has(topic: Topic): boolean {
    return this.#failures.has(topic);
  }

  fail(topic: Topic, error: PolyError, retry?: () => void): void {
    this.#failures.set(topic, { error, retry: isPermanent(error) ? undefined : retry });
    this.host.report(error);
    this.host.requestUpdate();
  }

  clear(topic: Topic): void {
    if (this.#failures.delete(topic)) this.host.requestUpdate();
  }

  /** Forgets all that was said about the old data. */
  reset(): void {
    this.#failures.clear();
    this.#problems = this.#warnings = [];
  }

  takeSettings(errors: readonly PolyError[]): void {
    this.#reporter.report(errors);
    this.#settings = errors;
  }

  takeProblems(hierarchy: Hierarchy): void {
    const [told, problems] = [this.#problems, hierarchy.problems];
    if (problems === told) return;
    this.#problems = problems;
    this.#warnings = problems.map((problem) => {
      const warning = describeProblem(problem, hierarchy);
      if (!told.some(({ kind, ids }) => kind === problem.kind && ids.length === problem.ids.length))
        this.host.report(warning);
      return warning;
    });
  }

  list(): Notice[] {
    const { host } = this;
    const button = (label: string, run: () => void): Notice['actions'] => [
      {
        label,
        run: () => {
          run();
          this.onPressed();
        },
      },
    ];
    const dismiss = host.t(m.Dismiss());
    const notices = this.#settings.map((error): Notice => ({ kind: 'error', text: host.t(error.phrase) }));
    for (const [topic, { error, retry }] of this.#failures) {
      const closing = topic === 'data' ? [] : button(dismiss, () => this.clear(topic));
      const actions = retry ? button(host.t(m.Retry()), retry) : closing;
      notices.push({ kind: 'error', text: host.t(error.phrase), actions });
    }
    if (this.#warnings.length) {
      const text = this.#warnings.map(({ phrase }) => host.t(phrase)).join(' ');
      notices.push({ kind: 'warning', text, actions: button(dismiss, () => (this.#warnings = [])) });
    }
    return notices;
  }
}
