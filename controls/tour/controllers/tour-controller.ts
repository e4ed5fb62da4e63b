import { PolyError, toPolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { badSetting } from '../../../src/settings.js';
import { focusedElement } from '../../../src/ui/dom.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import type { TourChangeDetail, TourDismissDetail, TourFinishDetail, TourStepDetail } from '../model/types.js';
import { Guide, type Outcome } from '../model/stop-navigator.js';
import { indexOfStep } from '../model/items.js';
import { leaveBookmark, takeBookmark, wayTo } from './page-navigation.js';
import { Plan } from '../model/settings.js';
import { isSameTarget, type Direction, type Stop } from '../model/stop.js';

export interface RunView {
  /** Draws the current stop. False if the tour lies in a hidden part of the page. */
  readonly present: (stop: Stop, previous: Stop | undefined) => boolean;
  readonly close: () => void;
}

type Step = string | number | null | undefined;

const detailOf = ({ id, index }: Stop): TourStepDetail => ({ id, index, step: index + 1 });

/** A tour from its start to its end: its moves, its events, and the return of focus. */
export class Run {
  /** Why the last request came to nothing. */
  failure?: PolyError;
  #plan = new Plan();
  #opener?: HTMLElement;
  #entering?: Promise<boolean>;
  /** The stop that the page was last told of. */
  #shown?: Stop;
  /** The address of the stop that brought us to this page. A redirect may have changed it, so it counts as reached. */
  #arrivedBy?: string;

  readonly guide: Guide = new Guide({
    patience: () => this.#plan.patience,
    has: (stop) => this.#plan.has(stop),
    leadsTo: (stop) => this.#plan.leadsTo(stop),
    approach: (stop, direction) => this.#approach(stop, direction),
    show: (stop) => this.#show(stop),
    changed: () => this.host.requestUpdate(),
  });

  constructor(
    private readonly host: PolyElement,
    private readonly view: RunView,
  ) {}

  get plan(): Plan {
    return this.#plan;
  }

  set plan(plan: Plan) {
    this.#plan = plan;
    this.guide.stops = plan.stops;
    this.failure = undefined;
  }

  /** Opens the tour where the last page left off, else at `startStep`. A tour that is under way goes on. */
  async start(startStep: Step): Promise<boolean> {
    if (this.guide.current) return true;
    if (this.guide.moving) return this.#entering ?? false;
    return this.#resume() ?? this.goTo('start-step', startStep);
  }

  /** Goes to a step, and opens the tour if need be. If no stop from there on can be shown, an earlier one is. */
  async goTo(setting: string, step: Step): Promise<boolean> {
    const { stops, problem } = this.#plan;
    this.failure = undefined;
    if (!this.host.isConnected) return this.#fail(new PolyError('configuration', m.TourHidden()));
    if (!stops.length) return problem ? false : this.#fail(badSetting('items', undefined));
    let index = 0;
    try {
      index = indexOfStep(stops, setting, step);
    } catch (thrown) {
      // A step that was saved for an older list is no reason to withhold the tour.
      this.#fail(toPolyError(thrown));
      if (this.guide.current) return false;
    }
    if (index === this.guide.current?.index && !this.guide.moving) return true;
    return (this.#entering = this.#enter(index, 1));
  }

  /** Acts on a new plan. A running tour moves if its stop has changed, and a closed one may have been sent here. */
  async catchUp(): Promise<void> {
    const { current, moving, stops } = this.guide;
    const shown = this.#shown;
    if (!current || !shown) return void (await this.#resume());
    if (!stops.length) return this.dismiss('page');
    const same =
      current.id === shown.id && current.index === shown.index && isSameTarget(current.target, shown.target);
    if (!same && !moving) await this.#enter(current.index, 1);
  }

  /** One stop on or back. Past the last one that can be shown, the tour finishes. */
  async move(direction: Direction): Promise<boolean> {
    const { guide } = this;
    const from = guide.current;
    if (!from || guide.moving) return false;
    const possible = guide.canGo(direction);
    const outcome: Outcome = possible ? await guide.seek(from.index + direction, direction) : 'none';
    if (outcome === 'none' && direction > 0) this.#finish(from);
    // The page made ready for other stops, and may have put this one's target away.
    else if (outcome === 'none' && possible) await guide.seek(from.index, 1);
    return outcome === 'shown';
  }

  dismiss(reason: TourDismissDetail['reason']): void {
    const stop = this.guide.current;
    this.#end(() => stop && this.host.emit<TourDismissDetail>('poly-dismiss', { ...detailOf(stop), reason }));
  }

  /** Goes on where the last page left off, if it did. */
  #resume(): Promise<boolean> | undefined {
    const { stops } = this.#plan;
    const bookmark = stops.length && this.host.isConnected ? takeBookmark(this.host.id) : undefined;
    const stop = stops.find(({ id }) => id === bookmark?.id);
    if (!bookmark || !stop) return undefined;
    this.#arrivedBy = stop.href;
    return (this.#entering = this.#enter(stop.index, bookmark.direction));
  }

  async #enter(index: number, direction: Direction): Promise<boolean> {
    const { guide } = this;
    let outcome = await guide.seek(index, direction);
    if (outcome === 'none') outcome = await guide.seek(index - direction, direction > 0 ? -1 : 1);
    if (outcome === 'none' && !guide.current) {
      this.#end();
      this.#fail(new PolyError('not-found', m.TourNothingToShow()));
    }
    return outcome === 'shown' && !!guide.current;
  }

  #approach(stop: Stop, direction: Direction): boolean {
    if (!this.guide.current) this.#opener ??= focusedElement();
    const detail = { ...detailOf(stop), previousId: this.#shown?.id };
    if (!this.host.emit<TourChangeDetail>('poly-before-step', detail, true) || !this.guide.moving)
      return false;
    // Asked after the event, in which the page's router may have gone there already.
    const way = stop.href === this.#arrivedBy ? undefined : wayTo(stop);
    if (way?.loads) {
      leaveBookmark(this.host.id, { id: stop.id, direction });
      this.#end();
    }
    if (way) location.assign(way.url);
    if (way?.loads) return false;
    this.#plan.openTabOf(stop);
    return true;
  }

  #show(stop: Stop): void {
    const previous = this.#shown;
    this.#shown = stop;
    if (!wayTo(stop)) this.#arrivedBy = undefined;
    if (!this.view.present(stop, previous)) {
      this.#end();
      this.#fail(new PolyError('configuration', m.TourHidden()));
    } else if (stop.id !== previous?.id || stop.index !== previous.index) {
      this.host.emit<TourChangeDetail>('poly-step-change', { ...detailOf(stop), previousId: previous?.id });
    }
  }

  #finish(stop: Stop): void {
    const waitUntil = (work: PromiseLike<unknown>): void => {
      const failed = (cause: unknown): boolean => this.#fail(toPolyError(cause));
      void this.host.track(Promise.resolve(work).catch(failed));
    };
    this.#end(() => this.host.emit<TourFinishDetail>('poly-finish', { ...detailOf(stop), waitUntil }));
  }

  /** Closes the tour before `tell` runs, so that a listener finds the page usable. */
  #end(tell?: () => void): void {
    const opener = this.guide.current && this.#opener;
    this.#opener = this.#shown = this.#arrivedBy = undefined;
    this.guide.reset();
    this.view.close();
    opener?.focus();
    const focused = focusedElement();
    tell?.();
    // A dialog that the tour led into kept focus from returning, and the listener has closed it.
    const lost =
      focusedElement() === document.body || (focusedElement() === focused && !focused?.checkVisibility());
    if (lost) opener?.focus();
  }

  #fail(problem: PolyError): false {
    this.failure = problem;
    this.host.requestUpdate();
    this.host.report(problem);
    return false;
  }
}
