import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { PolyError } from '../../src/errors.js';
import * as m from '../../src/i18n/generated/messages.js';
import { readText } from '../../src/settings.js';
import { Announcer } from '../../src/ui/announcer.js';
import { baseStyles } from '../../src/ui/base.styles.js';
import { ignoreHeldEnter } from '../../src/ui/dom.js';
import { icon } from '../../src/ui/icons.js';
import { noticeStyles, renderNotice } from '../../src/ui/notice.js';
import { PolyElement } from '../../src/ui/poly-element.js';
import { CloneController } from './controllers/clone-controller.js';
import { CloneError } from './model/clone-error.js';
import { isCloneActive, type CloneState } from './model/run/clone-state.js';
import type { CloneResult, ConfigResolver } from './model/types.js';
import { describeProgress, onSingleClick, renderCloneDialog } from './view/dialog.js';
import { renderCloneOutcome } from './view/outcome.js';
import { cloneStyles } from './view/styles.js';

const COPY_ICON =
  'M7 1.5h5A1.5 1.5 0 0 1 13.5 3v7a1.5 1.5 0 0 1-1.5 1.5H7A1.5 1.5 0 0 1 5.5 10V3A1.5 1.5 0 0 1 7 1.5M2.5 5v7A2.5 2.5 0 0 0 5 14.5h5';
/** Progress is announced to a screen reader in quarters. */
const ANNOUNCED_PARTS = 4;

/**
 * A button that copies a record with its related records. It shows the plan first, and writes once the user confirms.
 *
 * @fires poly-clone-plan - The plan is shown. `detail` is what a dry run gives: `table`, `sourceId`, `name`, `writes`, `records` and `links` (`{ table, label, count }`), and `skipped`.
 * @fires poly-clone-progress - `detail` has `phase` (`reading`, `writing` or `removing`), `done` and `total`.
 * @fires poly-cloned - The copy is made. `detail` is what `cloneRecord()` gives: the plan, with `id`, `url` and `copies` (`{ table, id, sourceId, name }`).
 * @fires poly-open-record - The link to the copy was clicked. `detail` has `table`, `id`, `name` and `mode`. Cancel it to open the record yourself.
 * @fires poly-error - Something failed. `detail` has `code`, `message` and `cause`, which after a failed write is a `CloneError`.
 * @csspart button - The button that starts a copy.
 * @csspart dialog - The dialog that shows the plan and the progress.
 * @csspart counts - A table of new records or links.
 * @csspart skipped - The list of what is not copied.
 * @csspart progress - The progress of reading, writing or removing.
 * @csspart confirm - The dialog's button that writes the plan.
 * @csspart cancel - The dialog's button that closes or stops it.
 * @csspart result - The message that the copy is made.
 * @csspart link - The link to the copy.
 * @csspart leftovers - The list of records that a failed copy could not remove.
 * @csspart notice - A message. Its button is `notice-action`.
 */
export class PolyClone extends PolyElement {
  static override styles = [baseStyles, noticeStyles, cloneStyles];
  static override shadowRootOptions = { ...PolyElement.shadowRootOptions, delegatesFocus: true };

  /**
   * The record's table, which is needed to find a view by name. Default: that of the record's URL, of the form,
   * or of the configuration.
   */
  @property() table?: string;

  /**
   * The record's id, or its URL (`main.aspx` or Web API), of which only the table and id are used. If absent, but not
   * if blank, the form's record.
   */
  @property({ attribute: 'record-id' }) recordId?: string;

  /**
   * FetchXML, the URL of a column that holds it, an environment variable, a view's name or id, or the id of a
   * row of `config-table`. There is no default.
   */
  @property() config?: string;

  /** The table whose rows `merge-config-id` names, by id or by name. */
  @property({ attribute: 'config-table' }) configTable?: string;

  /** The column of `config-table` that holds FetchXML. */
  @property({ attribute: 'config-column' }) configColumn?: string;

  /** Gives the FetchXML for a `merge-config-id`, and may be async. Asked before `config-table`. */
  @property({ attribute: false }) resolveConfig?: ConfigResolver;

  /**
   * The copy's name, from the record's columns, such as `{{name}} (copy)`. `{{name}}` is any table's primary
   * name. It is cut to the column's length.
   */
  @property({ attribute: 'name-template' }) nameTemplate?: string;

  /**
   * The column that takes the name. Default: the primary name. Where that is computed, name another: `lastname`
   * for a contact.
   */
  @property({ attribute: 'name-column' }) nameColumn?: string;

  /** A larger plan is rejected. Default: 20,000; at most 100,000. */
  @property({ attribute: 'max-writes' }) maxWrites?: number | string;

  /** The button's text. */
  @property() label?: string;

  /** Disables the button. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  readonly #controller = new CloneController(this, (state) => this.#onStatusChange(state));
  readonly #announcer = new Announcer(this);
  /** The page is inert behind the dialog, and so is a live region on it. */
  #dialogAnnouncer = new Announcer(this);
  #announcedProgress = '';
  #hadDialog = false;

  /** The copy that is shown, once it is made. */
  get result(): CloneResult | undefined {
    const { state } = this.#controller;
    return state.status === 'done' ? state.result : undefined;
  }

  get #hasRecord(): boolean {
    return !!readText(this.#controller.settings.recordId);
  }

  /** Does what a click does: plans the copy and shows the plan. */
  start(): void {
    if (!this.disabled && this.isConnected) this.#controller.start();
  }

  /** Writes the plan that is shown. */
  confirm(): void {
    this.#controller.confirm();
  }

  /** Closes the plan, or stops the writing and removes what was made. */
  cancel(): void {
    this.#controller.cancel();
  }

  #onStatusChange(state: CloneState): void {
    if (state.status === 'planning') {
      this.#dialogAnnouncer = new Announcer(this);
      this.#announcer.announce('');
    } else if (state.status === 'planned') {
      const { summary } = state.plan;
      const count = summary.records.reduce((sum, each) => sum + each.count, 0);
      this.#dialogAnnouncer.announce(this.t(m.ClonePlanReady({ count })));
      this.emit('poly-clone-plan', summary);
    } else if (state.status === 'done') this.emit('poly-cloned', state.result);
    else if (state.status === 'failed') {
      const { error } = state;
      this.report(
        error instanceof CloneError ? new PolyError(error.code, error.phrase, { cause: error }) : error,
      );
    }
  }

  protected override willUpdate(): void {
    const { state } = this.#controller;
    if (this.disabled && (state.status === 'planning' || state.status === 'planned'))
      this.#controller.cancel();
    if (state.status !== 'writing') {
      this.#announcedProgress = '';
      return;
    }
    const { phase = 'writing', done = 0, total = 1 } = state.progress ?? {};
    const milestone = [phase, state.stopping, Math.floor((ANNOUNCED_PARTS * done) / total)].join();
    const phrase = describeProgress(state);
    if (phrase && milestone !== this.#announcedProgress) this.#dialogAnnouncer.announce(this.t(phrase));
    this.#announcedProgress = milestone;
  }

  protected override updated(): void {
    const dialog = this.renderRoot.querySelector('dialog');
    if (dialog && this.isConnected && !dialog.matches(':modal')) {
      // One that was moved in the page is open, but no longer modal.
      dialog.removeAttribute('open');
      dialog.showModal();
    }
    if (this.#hadDialog && !dialog) this.#afterDialog();
    this.#hadDialog = !!dialog;
  }

  #afterDialog(): void {
    const { status } = this.#controller.state;
    this.renderRoot.querySelector<HTMLElement>(status === 'done' ? '[part=link]' : '[part=button]')?.focus();
    if (status === 'cancelled')
      this.#announcer.announce(this.t(m.CloneNothingLeft({ failure: m.CloneCancelled() })));
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    root.addEventListener('keydown', ignoreHeldEnter as EventListener);
    return root;
  }

  protected override render(): TemplateResult {
    const { state } = this.#controller;
    const { error } = this.localizer;
    return html`
      <button
        type="button"
        class="button"
        part="button"
        aria-haspopup="dialog"
        ?disabled=${this.disabled || !this.#hasRecord}
        @click=${onSingleClick(() => this.start())}
      >
        ${icon(COPY_ICON)}${readText(this.label) ?? this.t(m.CloneButton())}
      </button>
      ${renderCloneOutcome(this, state, this.#hasRecord)}
      ${error ? renderNotice({ kind: 'warning', text: this.t(error.phrase) }) : nothing}
      ${isCloneActive(state) ? renderCloneDialog(this, state, !!this.#controller.form, this.#dialogAnnouncer.render()) : nothing}
      ${this.#announcer.render()}
    `;
  }
}
