import { StandInFormContext } from './form-context.js';
import type { NavigationRecorder } from './navigation.js';
import type { StandInOptions } from './options.js';
import { saveFormRow } from './rows.js';

const OTHER_RECORD = '0f0f0f0f-0000-4000-8000-000000000001';

/** The window's `Xrm`, whose `Page` may be the controls' own form or another of the same table. */
export class ClientApi {
  readonly other: StandInFormContext;
  readonly #xrm: object;

  /** `own` returns the controls' form, while one is open. */
  constructor(
    private readonly options: StandInOptions,
    navigation: NavigationRecorder,
    own: () => StandInFormContext | undefined,
  ) {
    const { table, columns, xrmPage } = options;
    const other = new StandInFormContext(
      { table, columns },
      xrmPage === 'another record' ? OTHER_RECORD : undefined,
    );
    this.other = other;
    this.#xrm = {
      Utility: { getGlobalContext: () => ({ getClientUrl: () => location.origin }) },
      Navigation: navigation,
      get Page() {
        return options.xrmPage === 'own' ? (own()?.api ?? {}) : other.api;
      },
    };
  }

  syncWindow(): void {
    const { canvas, xrmPage } = this.options;
    Object.assign(window, { Xrm: canvas || xrmPage === 'missing' ? undefined : this.#xrm });
  }

  /** Saves the other form, if it is new, and resolves to its id. */
  async saveOther(): Promise<string> {
    const { other } = this;
    other.fire('save');
    other.id = await saveFormRow(this.options, other.id, {});
    other.firePostSave(other.id, true);
    other.fire('load');
    return other.id;
  }
}
