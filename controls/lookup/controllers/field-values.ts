import type { ReactiveController } from 'lit';
import { unique } from '../../../src/collections.js';
import { fieldValue, rowKey, type Row } from '../../../src/data/rows.js';
import type { FieldSource } from '../../../src/host/host.js';
import { htmlFormFields } from '../../../src/host/html-form.js';
import { badSetting } from '../../../src/settings.js';
import type { Fields } from '../../../src/template/evaluate.js';
import { recordsInText, toTemplateValue } from '../../../src/template/values.js';
import { readFieldLabel } from '../../../src/ui/field-label.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { TEMPLATE_SETTING } from '../catalog.js';
import { toOutput } from '../output.js';
import { storedItems } from '../selection/columns.js';
import type { LinkSession } from '../selection/link-session.js';

export interface FieldValuesOptions {
  /** The `fields` setting. */
  given(): Fields;
  form(): HTMLFormElement | null;
  changed(): void;
}

function fingerprint(value: unknown): string | undefined {
  try {
    return JSON.stringify(toTemplateValue(value));
  } catch {
    // It refers to itself.
    return undefined;
  }
}

/** A column that holds a lookup's JSON output reads as its records. */
function withRecords(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*\[\s*\{/.test(value)) return value;
  const items = storedItems(value);
  return items.length ? recordsInText(toOutput(items).selectedItems, value) : value;
}

/** Values for templates: from `fields`, else the enclosing form, else the host's form, else the saved record. */
export class FieldValues implements ReactiveController {
  /** The last live value of each field that a template has read. */
  readonly #seen = new Map<string, string | undefined>();
  #saved = new WeakMap<LinkSession, Map<string, Promise<Row>>>();
  #stops: (() => void)[] = [];

  constructor(
    private readonly host: PolyElement,
    private readonly options: FieldValuesOptions,
  ) {
    host.addController(this);
  }

  async read(session: LinkSession, names: readonly string[], setting: string): Promise<Fields> {
    const values = new Map(names.map((name) => [name, this.#live(name)]));
    const isNew = names.some((name) => !this.#seen.has(name));
    for (const [name, value] of values) if (!this.#seen.has(name)) this.#seen.set(name, fingerprint(value));
    if (isNew) this.watch();
    const absent = names.filter((name) => values.get(name) === undefined);
    if (!absent.length) return Object.fromEntries(values);

    const { source, target } = (await session.binding.resolve()).strategy;
    const unknown = absent.find((name) => !source.columns.has(name));
    const { columns } = setting === TEMPLATE_SETTING ? target : source;
    if (unknown)
      throw badSetting(
        setting,
        `{{ ${unknown} }}`,
        unique([...Object.keys(this.options.given()), ...columns.keys()]),
      );
    const select = absent.map((name) => rowKey(source, name)).join();
    const row = session.recordId
      ? await this.#savedRow(session, `${source.entitySet}(${session.recordId})?$select=${select}`)
      : {};
    for (const name of absent)
      values.set(name, withRecords(fieldValue(row, rowKey(source, name), source.columns.get(name)?.type)));
    return Object.fromEntries(values);
  }

  /** The label of the enclosing form's field of this name. Blank if there is none. */
  labelOf(name: string): string {
    const field = [...(this.options.form()?.elements ?? [])].find(
      (each) => each.getAttribute('name') === name,
    );
    return field ? readFieldLabel(field) : '';
  }

  /** Tells the field if a value that it has used is no longer the same. */
  readonly check = (): void => {
    let changed = false;
    for (const [name, before] of this.#seen) {
      const now = fingerprint(this.#live(name));
      changed ||= now !== before;
      this.#seen.set(name, now);
    }
    if (changed) this.options.changed();
  };

  forgetSaved(): void {
    this.#saved = new WeakMap();
  }

  /** Listens to the forms that the element is now in. */
  watch(): void {
    this.hostDisconnected();
    const names = [...this.#seen.keys()];
    if (names.length && this.host.isConnected)
      this.#stops = this.#forms.map((form) => form.watch(names, this.check));
  }

  hostConnected(): void {
    this.watch();
  }

  hostDisconnected(): void {
    for (const stop of this.#stops.splice(0)) stop();
  }

  get #forms(): FieldSource[] {
    const form = this.options.form();
    return [form && htmlFormFields(form), this.host.polyHost.form].filter((each) => !!each);
  }

  #live(name: string): unknown {
    const given = this.options.given();
    if (Object.hasOwn(given, name)) return given[name] ?? null;
    return withRecords(this.#forms.map((form) => form.read(name)).find((value) => value !== undefined));
  }

  #savedRow(session: LinkSession, path: string): Promise<Row> {
    const rows = this.#saved.get(session) ?? new Map<string, Promise<Row>>();
    const row = rows.get(path) ?? session.binding.client.get<Row>(path);
    this.#saved.set(session, rows.set(path, row));
    row.catch(() => rows.delete(path));
    return row;
  }
}
