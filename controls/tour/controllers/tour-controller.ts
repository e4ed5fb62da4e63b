import type { ReactiveController } from 'lit';
import { PolyError, toPolyError } from '../../../src/errors.js';
import { tabOpener } from '../../../src/host/field-element.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { badSetting } from '../../../src/settings.js';
import { focusedElement } from '../../../src/ui/dom.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { indexOfStep } from '../model/items.js';
import {
  DEFAULT_TOUR_SETTINGS,
  readTourSettings,
  type TourAttributes,
  type TourSettings,
} from '../model/settings.js';
import { StopNavigator } from '../model/stop-navigator.js';
import { isSameTarget, type Direction, type StepReference, type Stop, type Target } from '../model/stop.js';
import type { TourChangeDetail, TourDismissDetail, TourFinishDetail, TourStepDetail } from './events.js';
import { navigationTo, saveBookmark, takeBookmark, validateHref } from './page-navigation.js';

export interface TourView {
  /** Throws for a target that can never be found, such as an invalid selector. */
  readonly validateTarget: (setting: string, target: Target | undefined) => void;
  /** Whether the target is on the page, where the user can see it or scroll to it. */
  readonly hasTarget: (target: Target, origin: Target | undefined) => boolean;
  /** Draws the current stop. False if the tour is in a hidden part of the page. */
  readonly present: (stop: Stop, previous: Stop | undefined) => boolean;
  readonly close: () => void;
}

const detailOf = ({ id, index }: Stop): TourStepDetail => ({ id, index, step: index + 1 });

/** Runs a tour from start to end: its moves, its events, and the return of focus. */
export class TourController implements ReactiveController {
  #settings = DEFAULT_TOUR_SETTINGS;
  #error?: PolyError;
  /** What had the focus before the tour. */
  #opener?: HTMLElement;
  #latestJump?: Promise<boolean>;
  /** The stop that was last presented. New settings can replace the navigator's current stop before it is. */
  #shown?: Stop;
  /** The `href` of the stop that led to this page. It counts as reached even if a redirect changed the address. */
  #resumedHref?: string;

  readonly navigator: StopNavigator = new StopNavigator({
    timeoutMs: () => this.#settings.timeoutMs,
    hasTarget: (stop) => this.#hasTarget(stop),
    needsNavigation: (stop) => !!(navigationTo(stop) ?? this.#tabOpenerFor(stop)),
    prepare: (stop, direction) => this.#prepare(stop, direction),
    show: (stop) => this.#show(stop),
    changed: () => this.host.requestUpdate(),
  });

  constructor(
    private readonly host: PolyElement,
    private readonly view: TourView,
  ) {
    host.addController(this);
  }

  get settings(): TourSettings {
    return this.#settings;
  }

  /** Why the last request failed. */
  get error(): PolyError | undefined {
    return this.#error;
  }

  configure(attributes: TourAttributes): void {
    this.#settings = readTourSettings(attributes, { validateTarget: this.view.validateTarget, validateHref });
    this.navigator.stops = this.#settings.stops;
    this.#error = undefined;
  }

  /** After `configure`: a running tour moves if its stop has changed, and a closed one resumes from a bookmark. */
  async syncWithSettings(): Promise<void> {
    const { current, moving, stops } = this.navigator;
    const shown = this.#shown;
    if (!current || !shown) {
      await this.#resume();
      return;
    }
    if (!stops.length) return this.dismiss('page');
    const isSameStop =
      current.id === shown.id && current.index === shown.index && isSameTarget(current.target, shown.target);
    if (!isSameStop && !moving) await this.#showNearest(current.index, 1);
  }

  /** Opens the tour where the previous page left off, else at `startStep`. A running tour is left as it is. */
  async start(startStep: StepReference): Promise<boolean> {
    if (this.navigator.current) return true;
    if (this.navigator.moving) return this.#latestJump ?? false;
    return this.#resume() ?? this.goTo('start-step', startStep);
  }

  /** Goes to a step, and opens the tour if need be. `setting` names the step's origin in an error. */
  async goTo(setting: string, step: StepReference): Promise<boolean> {
    const { stops, error } = this.#settings;
    this.#error = undefined;
    if (!this.host.isConnected) {
      this.#fail(new PolyError('configuration', m.TourHidden()));
      return false;
    }
    if (!stops.length) {
      if (!error) this.#fail(badSetting('items', undefined));
      return false;
    }
    let index = 0;
    try {
      index = indexOfStep(stops, setting, step);
    } catch (thrown) {
      // The step may have been saved for an older list, so a closed tour still starts, from its first stop.
      this.#fail(toPolyError(thrown));
      if (this.navigator.current) return false;
    }
    if (index === this.navigator.current?.index && !this.navigator.moving) return true;
    this.#latestJump = this.#showNearest(index, 1);
    return this.#latestJump;
  }

  /** One stop forward or back. Past the last one that can be shown, the tour finishes. */
  async move(direction: Direction): Promise<boolean> {
    const { navigator } = this;
    const from = navigator.current;
    if (!from || navigator.moving) return false;
    const canGo = navigator.canGo(direction);
    const result = canGo ? await navigator.seek(from.index + direction, direction) : 'none';
    if (result !== 'none') return result === 'shown';
    if (direction > 0) this.#finish(from);
    // While it prepared for the earlier stops, the page may have hidden this one's target.
    else if (canGo) await navigator.seek(from.index, 1);
    return false;
  }

  dismiss(reason: TourDismissDetail['reason']): void {
    const stop = this.navigator.current;
    this.#end(() => {
      if (stop) this.host.emit<TourDismissDetail>('poly-dismiss', { ...detailOf(stop), reason });
    });
  }

  hostDisconnected(): void {
    this.dismiss('page');
  }

  #hasTarget({ target }: Stop): boolean {
    return !target || this.view.hasTarget(target, this.#settings.origin);
  }

  /** For a column on another tab of the form, the function that opens that tab. */
  #tabOpenerFor(stop: Stop): (() => void) | undefined {
    const { target } = stop;
    return target && 'column' in target && !this.#hasTarget(stop) ? tabOpener(target.column) : undefined;
  }

  /** Continues from the previous page's bookmark. Undefined if there is none. */
  #resume(): Promise<boolean> | undefined {
    const { stops } = this.#settings;
    const bookmark = stops.length && this.host.isConnected ? takeBookmark(this.host.id) : undefined;
    const stop = stops.find(({ id }) => id === bookmark?.id);
    if (!bookmark || !stop) return undefined;
    this.#resumedHref = stop.href;
    this.#latestJump = this.#showNearest(stop.index, bookmark.direction);
    return this.#latestJump;
  }

  /** Shows the first stop that can be shown from `index` on, else the first in the opposite direction. */
  async #showNearest(index: number, direction: Direction): Promise<boolean> {
    const { navigator } = this;
    let result = await navigator.seek(index, direction);
    if (result === 'none') result = await navigator.seek(index - direction, direction > 0 ? -1 : 1);
    if (result === 'none' && !navigator.current) {
      this.#end();
      this.#fail(new PolyError('not-found', m.TourNothingToShow()));
    }
    return result === 'shown' && !!navigator.current;
  }

  #prepare(stop: Stop, direction: Direction): boolean {
    if (!this.navigator.current) this.#opener ??= focusedElement();
    const detail = { ...detailOf(stop), previousId: this.#shown?.id };
    const allowed = this.host.emit<TourChangeDetail>('poly-before-step', detail, true);
    // A listener may also have dismissed the tour.
    if (!allowed || !this.navigator.moving) return false;
    // Checked after the event, in which the page's router may have gone there already.
    const navigation = stop.href === this.#resumedHref ? undefined : navigationTo(stop);
    if (navigation?.loadsPage) {
      saveBookmark(this.host.id, { id: stop.id, direction });
      this.#end();
      location.assign(navigation.url);
      return false;
    }
    if (navigation) location.assign(navigation.url);
    this.#tabOpenerFor(stop)?.();
    return true;
  }

  #show(stop: Stop): void {
    const previous = this.#shown;
    this.#shown = stop;
    if (!navigationTo(stop)) this.#resumedHref = undefined;
    if (!this.view.present(stop, previous)) {
      this.#end();
      this.#fail(new PolyError('configuration', m.TourHidden()));
    } else if (stop.id !== previous?.id || stop.index !== previous.index) {
      this.host.emit<TourChangeDetail>('poly-step-change', { ...detailOf(stop), previousId: previous?.id });
    }
  }

  #finish(stop: Stop): void {
    const waitUntil = (work: PromiseLike<unknown>): void => {
      void this.host.track(Promise.resolve(work).catch((cause: unknown) => this.#fail(toPolyError(cause))));
    };
    this.#end(() => this.host.emit<TourFinishDetail>('poly-finish', { ...detailOf(stop), waitUntil }));
  }

  /** Closes the tour before `emitEvent` runs, so that a listener finds the page usable. */
  #end(emitEvent?: () => void): void {
    const opener = this.navigator.current ? this.#opener : undefined;
    this.#opener = undefined;
    this.#shown = undefined;
    this.#resumedHref = undefined;
    this.navigator.reset();
    this.view.close();
    opener?.focus();
    const focused = focusedElement();
    emitEvent?.();
    // One of the page's dialogs may have kept the focus from returning, until the listener closed it.
    const isFocusLost =
      focusedElement() === document.body || (focusedElement() === focused && !focused?.checkVisibility());
    if (isFocusLost) opener?.focus();
  }

  #fail(error: PolyError): void {
    this.#error = error;
    this.host.requestUpdate();
    this.host.report(error);
  }
}
