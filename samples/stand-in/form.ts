import { Cell } from './cell.js';
import { ClientApi } from './client-api.js';
import { setClock } from './clock.js';
import { StandInFormContext } from './form-context.js';
import { NavigationRecorder } from './navigation.js';
import {
  isColumnRequired,
  columnLabelOf,
  DEFAULT_MAX_LENGTH,
  type StandInOptions,
  type StandInValue,
  type StandInValues,
} from './options.js';
import type { ControlPlacement } from './placement.js';
import { loadFormRow, FormCommandError, saveFormRow } from './rows.js';
import { HARSHEST } from './switches.js';
import { Timer } from './timer.js';

const FIRST_TAB = 'General';
const AUTOSAVE_DELAYS = { 'at once': 50, 'after 30 seconds': 30_000 };

/** A form with its commands. A switch that is not given has its harshest value. */
export class Form {
  readonly options: StandInOptions;
  readonly cells: Cell[] = [];
  readonly navigation = new NavigationRecorder();
  readonly clientApi: ClientApi;
  /** The columns with unsaved changes. */
  readonly dirty = new Set<string>();
  /** The columns changed since the user last opened or saved the record, even if autosave has saved them. */
  readonly touched = new Set<string>();
  tab = FIRST_TAB;
  isOpen = false;
  /** Why the last command failed. */
  error?: string;
  /** The form's own script, run when a column has been written. */
  onWrite?: (column: string) => void;
  /** Called whenever there may be something new to draw. */
  onChange?: () => void;
  /** Called just before the form opens a record. */
  onOpen?: (id: string | undefined) => void;
  #context: StandInFormContext;
  readonly #contexts = new Set<StandInFormContext>();
  #pendingCommands = 0;
  #lastCommand: Promise<unknown> = Promise.resolve();
  readonly #autosave = new Timer(() => void this.#run(() => this.#runAutosave()));

  constructor(
    options: Partial<StandInOptions>,
    readonly root: HTMLElement,
  ) {
    this.options = { ...HARSHEST, ...options };
    this.#context = new StandInFormContext(this.options);
    this.clientApi = new ClientApi(this.options, this.navigation, () =>
      this.isOpen ? this.#context : undefined,
    );
    setClock(this.options.clock);
    addEventListener('beforeunload', (event) => {
      if (this.dirty.size) event.preventDefault();
    });
    if (this.options.xrmPage === 'another new form' && !options.canvas)
      Object.assign(root, { role: 'dialog', ariaLabel: 'Form' });
  }

  get values(): StandInValues {
    return this.#context.values;
  }

  /** How many handlers are on the client API, those of earlier records included. */
  get handlerCount(): number {
    return [...this.#contexts, this.clientApi.other].reduce((sum, each) => sum + each.handlerCount, 0);
  }

  get isBusy(): boolean {
    const savesSoon = this.#autosave.isSet && this.options.autosave === 'at once';
    return this.#pendingCommands > 0 || savesSoon || this.cells.some((cell) => cell.isBusy);
  }

  add(placement: ControlPlacement, parent = this.root): Cell {
    const cell = new Cell(this, placement);
    this.cells.push(cell);
    parent.append(cell.container);
    this.#syncCell(cell);
    return cell;
  }

  /** Calls `updateView` on every control, after creating or destroying those that have come into view or left it. */
  update(options: Partial<StandInOptions> = {}): void {
    Object.assign(this.options, options);
    this.clientApi.syncWindow();
    for (const cell of this.cells) if (!this.#syncCell(cell)) cell.update();
    this.onChange?.();
  }

  showTab(tab: string): void {
    this.tab = tab;
    for (const cell of this.cells) this.#syncCell(cell);
    this.onChange?.();
  }

  write(column: string, value: StandInValue): void {
    const { maxLength = DEFAULT_MAX_LENGTH, editable = true } = this.options.columns?.[column] ?? {};
    if (!editable || String(value ?? '').length > maxLength)
      throw new Error(`${column} cannot take ${value}.`);
    if (value === (this.values[column] ?? null)) return;
    this.values[column] = value;
    this.dirty.add(column);
    this.touched.add(column);
    this.#scheduleAutosave();
    this.#context.fire(column);
    this.onWrite?.(column);
  }

  /** Sets a field as a user or a script would. */
  set(name: string, value: StandInValue): void {
    const { fields } = this.options;
    if (fields && name in fields) {
      fields[name] = value;
      this.#context.fire(name);
    } else this.write(name, value);
    this.update();
  }

  /** Opens a record, or with no id a new one. Unsaved changes are discarded. */
  load(id?: string): Promise<void> {
    return this.#run(async () => this.#open(id, await loadFormRow(this.options, id)));
  }

  /** Reads the record again. Unsaved changes are discarded. */
  refresh(): Promise<void> {
    return this.#run(async () => {
      const { id } = this.options;
      const values = await loadFormRow(this.options, id);
      if (!id) return this.#open(id, values);
      this.#discardChanges();
      this.#context.values = values;
      this.#context.fire('load');
      this.update();
    });
  }

  /** Resolves to the record's id, or to nothing if the save was blocked or has failed. */
  save(then?: 'close' | 'new'): Promise<string | undefined> {
    return this.#run(async () => {
      const id = await this.#save(then);
      for (const column of this.touched) if (id && !this.dirty.has(column)) this.touched.delete(column);
      return id;
    });
  }

  /** Leaves for a page with no form. Unsaved changes are discarded. */
  close(): Promise<void> {
    return this.#run(async () => this.#close());
  }

  /** Queues a command, so that only one runs at a time. */
  #run<T>(command: () => Promise<T>): Promise<T | undefined> {
    const attempt = async (): Promise<T | undefined> => {
      this.error = undefined;
      try {
        return await command();
      } catch (error) {
        // Do not hide an exception thrown by a control.
        if (!(error instanceof FormCommandError)) throw error;
        this.error = error.message;
        return undefined;
      } finally {
        this.#pendingCommands--;
        this.onChange?.();
      }
    };
    const isIdle = this.#pendingCommands === 0;
    this.#pendingCommands++;
    const done = isIdle ? attempt() : this.#lastCommand.then(attempt, attempt);
    this.#lastCommand = done;
    return done;
  }

  /** Creates or destroys the cell's control to match its visibility. Returns true if it created one. */
  #syncCell(cell: Cell): boolean {
    const isShown = this.isOpen && !this.options.hidden && (cell.placement.tab ?? FIRST_TAB) === this.tab;
    cell.container.hidden = (cell.placement.tab ?? FIRST_TAB) !== this.tab;
    if (!isShown && this.options.hiddenControl === 'destroyed') cell.destroy();
    if (!isShown || cell.control) return false;
    cell.create();
    return true;
  }

  #open(id: string | undefined, values: StandInValues): void {
    this.onOpen?.(id);
    if (this.options.nextRecord === 'new control') this.#destroyControls();
    this.#discardChanges();
    for (const cell of this.cells) cell.delayValues(this.values);
    if (this.options.formContext === 'new') this.#context = new StandInFormContext(this.options);
    this.#context.id = id;
    this.#context.values = values;
    this.#contexts.add(this.#context);
    this.options.id = id;
    this.isOpen = true;
    this.#context.fire('load');
    this.update();
  }

  #close(): void {
    this.#destroyControls();
    this.#discardChanges();
    this.isOpen = false;
  }

  async #save(then?: 'close' | 'new'): Promise<string | undefined> {
    if (!this.isOpen) return undefined;
    const context = this.#context;
    const isFirst = !context.id;
    for (const cell of this.cells) cell.flushOutputs();
    this.#checkRequired();
    this.#autosave.clear();
    context.fire('save');
    const sent = Object.fromEntries([...this.dirty].map((name) => [name, this.values[name] ?? null]));
    const id = await saveFormRow(this.options, context.id, sent).catch((error: unknown) => {
      context.firePostSave(context.id, false);
      throw error;
    });
    const stored = then ? {} : await loadFormRow(this.options, id).catch(() => ({}));
    // What was changed during the save stays unsaved.
    for (const [name, value] of Object.entries(sent))
      if (this.values[name] === value) this.dirty.delete(name);
    for (const [name, value] of Object.entries<StandInValue>(stored))
      if (!this.dirty.has(name)) this.values[name] = value;
    context.id = id;

    if (this.options.saveEvent === 'first') context.firePostSave(id, true);
    if (then === 'close') this.#close();
    else if (then === 'new') this.#open(undefined, {});
    else this.#showSaved(id, isFirst);
    if (this.options.saveEvent === 'last') context.firePostSave(id, true);
    return id;
  }

  #showSaved(id: string, isFirst: boolean): void {
    if (isFirst && this.options.firstSave === 'new control') this.#destroyControls();
    this.options.id = id;
    this.#context.fire('load');
    this.update();
    this.#scheduleAutosave();
  }

  #checkRequired(): void {
    for (const { placement } of this.cells) {
      const column = placement.bind.boundField;
      if (column && isColumnRequired(this.options, column) && (this.values[column] ?? '') === '')
        throw new FormCommandError(
          `${columnLabelOf(this.options, column)}: Required fields must be filled in.`,
        );
    }
  }

  async #runAutosave(): Promise<void> {
    if (this.dirty.size && this.options.id) await this.#save();
  }

  #scheduleAutosave(): void {
    const { autosave, id } = this.options;
    if (autosave !== 'off' && id && this.dirty.size) this.#autosave.set(AUTOSAVE_DELAYS[autosave]);
  }

  #discardChanges(): void {
    for (const cell of this.cells) cell.flushOutputs();
    this.#autosave.clear();
    this.dirty.clear();
    this.touched.clear();
  }

  #destroyControls(): void {
    for (const cell of this.cells) cell.destroy();
  }
}
