import type { ReactiveController } from 'lit';
import { SettingsValidator } from '../../../src/settings-validator.js';
import type { PolyError } from '../../../src/errors.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { readRoles } from '../../../src/roles.js';
import { badSetting } from '../../../src/settings.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { ErrorReporter } from '../../../src/ui/error-reporter.js';
import { RolesController } from '../../../src/ui/roles-controller.js';
import { readStepItems } from '../model/items.js';
import { mergeSteps, normalizeSteps } from '../model/normalize-steps.js';
import { STEPS_APPEARANCES, STEPS_ORIENTATIONS, type StepsSettings } from '../model/settings.js';
import { StepSequence } from '../model/step-sequence.js';
import type { RecordSteps } from '../model/step-source.js';
import type { Step } from '../model/step.js';

export interface StepSettingsHost extends PolyElement {
  readonly panels: readonly { toStep(index: number): Step }[];
  readonly items?: unknown;
  readonly appearance?: string;
  readonly orientation?: string;
  readonly userRoles?: unknown;
}

/** Reads the element's settings and children, and reports each error in them once. */
export class StepSettingsController implements ReactiveController {
  readonly #roles: RolesController;
  readonly #reporter: ErrorReporter;
  #items?: { value: unknown; steps: readonly Step[] };
  #lastSelected?: { id: string; index: number };
  #errors: readonly PolyError[] = [];

  constructor(private readonly host: StepSettingsHost) {
    this.#roles = new RolesController(host);
    this.#reporter = new ErrorReporter(host);
    host.addController(this);
  }

  /** `bound` is given when the element is bound to a record. */
  read(selectedId: string | undefined, bound?: RecordSteps): StepsSettings {
    const { host } = this;
    const { panels } = host;
    const validator = new SettingsValidator();
    const appearance = validator.keyword('appearance', host.appearance, STEPS_APPEARANCES);
    const orientation = validator.keyword('orientation', host.orientation, STEPS_ORIENTATIONS);
    const given = panels.length
      ? panels.map((panel, index) => panel.toStep(index))
      : (validator.run(() => this.#readItems()) ?? []);

    const normalized = normalizeSteps(bound ? mergeSteps(bound.steps, given) : given, {
      isColor: (text) => CSS.supports('color', text),
      allows: (roles) =>
        !!validator.run(() => !readRoles('roles', roles).length || this.#roles.allows(roles)),
      defaultTitle: (number) => host.t(m.StepsUntitled({ number })),
    });
    const { steps } = normalized;
    const errors = [...validator.errors, ...normalized.errors];
    const ids = steps.map(({ id }) => id);
    const currentId = this.#resolveCurrentId(selectedId, ids);
    const recordDecides = !!bound?.move || bound?.currentId !== undefined;
    const sequence = recordDecides
      ? new StepSequence(steps, ids.indexOf(bound?.currentId ?? ''))
      : StepSequence.near(steps, currentId);
    if (!recordDecides && currentId !== undefined && ids.length && !ids.includes(currentId)) {
      // Only the visible ids are suggested: the message is on the screen of a user who may lack a role.
      const visibleIds = sequence.visible.map(({ id }) => id);
      errors.push(badSetting('current', currentId, visibleIds));
    }

    this.#errors = errors;
    return { sequence, appearance, orientation, errors: errors.concat(this.#roles.error ?? []) };
  }

  hostUpdated(): void {
    this.#reporter.report(this.#errors);
  }

  /** When the selected step is removed, the one that takes its place is current. */
  #resolveCurrentId(id: string | undefined, ids: readonly string[]): string | undefined {
    if (id !== undefined && ids.includes(id)) this.#lastSelected = { id, index: ids.indexOf(id) };
    const last = this.#lastSelected;
    return last && last.id === id ? (ids[last.index] ?? ids.at(-1)) : id;
  }

  #readItems(): readonly Step[] {
    const value = this.host.items;
    // Only text is cached: a page may change a list in place and ask for an update.
    if (typeof value !== 'string') return readStepItems(value);
    if (this.#items?.value !== value) this.#items = { value, steps: readStepItems(value) };
    return this.#items.steps;
  }
}
