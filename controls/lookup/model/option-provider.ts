import { DEFAULT_PAGE_SIZE, type NamedOptionSource } from '../../../src/combobox/option-source.js';
import { PolyError, toPolyError } from '../../../src/errors.js';
import { VIEW_SETTING } from '../../../src/fetchxml/resolve-view.js';
import type { Item } from '../../../src/records/item.js';
import { createViewSource, type ViewContext } from '../../../src/records/view-source.js';
import type { ModelContext } from './model-context.js';
import { functionSource, type LookupSource } from './options/function-source.js';
import { listSource } from './options/list-source.js';
import { failingSource, type PlainSource } from './options/plain-source.js';
import type { LinkSession } from './sessions/link-session.js';
import { readColumnSettings } from './settings.js';
import type { OptionsState } from './state.js';
import type { TemplateValues } from './template-values.js';

interface PlainOptions {
  /** The `items`, or the code of the `source`. */
  readonly input: unknown;
  /** The column settings, as JSON. */
  readonly columns: string;
  readonly source: PlainSource;
  readonly error?: PolyError;
}

/** `renewed` is a new function with the same code, which a framework makes on each render. */
export type PlainChange = 'replaced' | 'renewed' | undefined;

/** Where the field's options come from now: the lookup view, `source` or `items`. */
export class OptionProvider {
  #lastPlain?: PlainOptions;
  #synced?: { readonly plain: PlainOptions; readonly function?: LookupSource };
  #generation = 0;
  #revision = 0;

  constructor(
    private readonly context: ModelContext,
    private readonly templateValues: TemplateValues,
  ) {}

  get state(): OptionsState {
    const pageSize = this.context.settings().pageSize ?? DEFAULT_PAGE_SIZE;
    return { source: this.source, pageSize, generation: this.#generation, revision: this.#revision };
  }

  get source(): NamedOptionSource<Item> {
    const session = this.context.sessions.linkSession;
    if (!session) return this.plainSource;
    return createViewSource(session.binding.service, {
      loadContext: () => this.#loadViewContext(session),
      loadMapper: async () => (await session.binding.resolve()).mapper,
      pageSize: () => this.#pageSize,
      onOutdated: () => {
        this.markUpdated();
        this.context.changed();
      },
    });
  }

  get plainSource(): PlainSource {
    return this.#plain.source;
  }

  /** Why the lookup view could not be loaded. */
  get viewError(): PolyError | undefined {
    const view = this.context.sessions.linkSession?.binding.resolved?.mapper.view;
    return view instanceof PolyError ? view : undefined;
  }

  /** Why there are no options. */
  get error(): PolyError | undefined {
    return this.context.sessions.linkSession ? this.viewError : this.#plain.error;
  }

  /** Mistakes in the settings, in place of which a default is used. */
  get warnings(): readonly PolyError[] {
    const { linkSession } = this.context.sessions;
    if (!linkSession) return this.plainSource.warnings ?? [];
    const view = linkSession.binding.resolved?.mapper.view;
    return !view || view instanceof PolyError ? [] : view.warnings;
  }

  /** How `source` or `items` has changed since the last call. */
  takePlainChange(): PlainChange {
    const before = this.#synced;
    // An array that was read ahead of the render may have been filled since.
    if (this.#lastPlain !== before?.plain) this.#lastPlain = undefined;
    const now = { plain: this.#plain, function: this.context.delegate.inputs.source };
    this.#synced = now;
    if (now.plain !== before?.plain) return 'replaced';
    return now.function === before.function ? undefined : 'renewed';
  }

  /** Makes an open list start again. */
  markReplaced(): void {
    this.#generation += 1;
  }

  /** Makes an open list search again, and keep its place. */
  markUpdated(): void {
    this.#revision += 1;
  }

  get #plain(): PlainOptions {
    const { inputs } = this.context.delegate;
    const { source, items } = inputs;
    const input = source ? String(source) : items;
    const columnSettings = readColumnSettings(inputs);
    const columns = JSON.stringify(columnSettings);
    if (this.#lastPlain && this.#lastPlain.input === input && this.#lastPlain.columns === columns)
      return this.#lastPlain;
    const settings = { ...columnSettings, pageSize: () => this.#pageSize };
    try {
      const made = source
        ? functionSource(() => inputs.source ?? source, settings)
        : listSource(items, settings);
      this.#lastPlain = { input, columns, source: made };
    } catch (thrown) {
      const error = toPolyError(thrown);
      this.#lastPlain = { input, columns, source: failingSource(error), error };
    }
    return this.#lastPlain;
  }

  get #pageSize(): number | undefined {
    return this.context.settings().pageSize ?? this.context.delegate.host.user?.pageSize;
  }

  async #loadViewContext(session: LinkSession): Promise<ViewContext> {
    // What is selected is not offered, so that must be known first.
    while (!session.linksKnown && session.isLoading) await session.loader.loading;
    if (!session.linksKnown && session.loadError) throw session.loadError;
    const { mapper, strategy } = await session.binding.resolve();
    const { view } = mapper;
    if (view instanceof PolyError) throw view;
    const { delegate, sessions } = this.context;
    const isCurrent = session === sessions.current;
    const viewFields = isCurrent
      ? await this.templateValues.read(session, view.fieldNames, VIEW_SETTING)
      : {};
    const isSelfRelationship = strategy.source.name === strategy.target.name;
    return {
      view,
      mapper,
      viewFields,
      itemFields: () => session.loader.fields,
      fieldLabel: (name) =>
        delegate.siblingFields.label(name) || (strategy.source.columns.get(name)?.label ?? name),
      excludedId: isSelfRelationship ? session.recordId : undefined,
      dateFormat: { locale: delegate.locale, pattern: delegate.host.user?.datePattern },
    };
  }
}
