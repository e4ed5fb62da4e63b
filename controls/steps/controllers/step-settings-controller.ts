import type { ReactiveController } from 'lit';
import { SettingsValidator } from '../../../src/settings-validator.js';
import type { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { badSetting } from '../../../src/settings.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { ErrorReporter } from '../../../src/ui/error-reporter.js';
import { readRoles } from '../../../src/roles.js';
import { RolesController } from '../../../src/ui/roles-controller.js';
import { catalog, decorate } from '../model/normalize-steps.js';
import { readItems } from '../model/items.js';
import { Route } from '../model/step-sequence.js';
import type { Standing } from '../model/step-source.js';
import type { Step } from '../model/types.js';

const APPEARANCES = ['circles', 'chevrons', 'banner', 'progress'] as const;
const ORIENTATIONS = ['horizontal', 'vertical'] as const;

export type StepsAppearance = (typeof APPEARANCES)[number];
export type StepsOrientation = (typeof ORIENTATIONS)[number];

export interface LineupHost extends PolyElement {
  readonly panels: readonly { toStep(index: number): Step }[];
  readonly items?: unknown;
  readonly appearance?: string;
  readonly orientation?: string;
  readonly userRoles?: unknown;
}

/** What the element's settings and children come to. */
export interface Lineup {
  readonly route: Route;
  readonly appearance: StepsAppearance;
  readonly orientation: StepsOrientation;
  readonly problems: readonly PolyError[];
}

/** Reads the element's settings and children, and reports each fault in them once. */
export class LineupReader implements ReactiveController {
  readonly #roles: RolesController;
  readonly #reporter: ErrorReporter;
  #items?: { value: unknown; steps: readonly Step[] };
  #lastSeen?: { id: string; index: number };
  #problems: readonly PolyError[] = [];

  constructor(private readonly host: LineupHost) {
    this.#roles = new RolesController(host);
    this.#reporter = new ErrorReporter(host);
    host.addController(this);
  }

  /** `bound` is where a record stands, for an element that is bound to one. */
  read(chosen: string | undefined, bound?: Standing): Lineup {
    const { host } = this;
    const { panels } = host;
    const checks = new SettingsValidator();
    const { errors: problems } = checks;
    const appearance = checks.keyword('appearance', host.appearance, APPEARANCES);
    const orientation = checks.keyword('orientation', host.orientation, ORIENTATIONS);
    const given = panels.length
      ? panels.map((panel, index) => panel.toStep(index))
      : (checks.run(() => this.#readItems()) ?? []);

    const { steps, problems: faults } = catalog(bound ? decorate(bound.steps, given) : given, {
      isColor: (text) => CSS.supports('color', text),
      allows: (roles) => !!checks.run(() => !readRoles('roles', roles).length || this.#roles.allows(roles)),
      untitled: (number) => host.t(m.StepsUntitled({ number })),
    });
    problems.push(...faults);
    const ids = steps.map(({ id }) => id);
    const wanted = this.#follow(chosen, ids);
    const onRecord = bound?.move || bound?.currentId !== undefined;
    const route = onRecord ? new Route(steps, ids.indexOf(bound.currentId ?? '')) : Route.near(steps, wanted);
    // Only the visible ids are suggested: the message is on the screen of a user who may lack a role.
    if (!onRecord && wanted !== undefined && ids.length && !ids.includes(wanted))
      problems.push(
        badSetting(
          'current',
          wanted,
          route.visible.map(({ id }) => id),
        ),
      );

    this.#problems = problems;
    return { route, appearance, orientation, problems: problems.concat(this.#roles.error ?? []) };
  }

  hostUpdated(): void {
    this.#reporter.report(this.#problems);
  }

  /** A step that is taken away leaves the user on the one that takes its place. */
  #follow(id: string | undefined, ids: readonly string[]): string | undefined {
    if (id !== undefined && ids.includes(id)) this.#lastSeen = { id, index: ids.indexOf(id) };
    const seen = this.#lastSeen;
    return seen && seen.id === id ? (ids[seen.index] ?? ids.at(-1)) : id;
  }

  #readItems(): readonly Step[] {
    const value = this.host.items;
    // Only text is remembered: a page may change a list in place and ask for an update.
    if (typeof value !== 'string') return readItems(value);
    if (this.#items?.value !== value) this.#items = { value, steps: readItems(value) };
    return this.#items.steps;
  }
}
