import type { ReactiveController } from 'lit';
import type { FieldSource } from '../../../src/host/host.js';
import { htmlFormFields } from '../../../src/host/html-form.js';
import { readFieldLabel } from '../../../src/ui/field-label.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import type { SiblingFields } from '../model/model-delegate.js';

/** Reads and watches the other fields of the enclosing `<form>`, and then those of the host's form. */
export class SiblingFieldsController implements ReactiveController, SiblingFields {
  #watchedNames: readonly string[] = [];
  #unsubscribers: (() => void)[] = [];

  constructor(
    private readonly host: PolyElement,
    private readonly internals: ElementInternals,
    private readonly onChange: () => void,
  ) {
    host.addController(this);
  }

  read(name: string): unknown {
    return this.#forms.map((form) => form.read(name)).find((value) => value !== undefined);
  }

  label(name: string): string {
    const fields = [...(this.internals.form?.elements ?? [])];
    const field = fields.find((each) => each.getAttribute('name') === name);
    return field ? readFieldLabel(field) : '';
  }

  watch(names: readonly string[]): void {
    this.#watchedNames = names;
    this.resubscribe();
  }

  /** Listens to the forms that the element is now in. */
  resubscribe(): void {
    this.#unsubscribe();
    if (!this.#watchedNames.length || !this.host.isConnected) return;
    this.#unsubscribers = this.#forms.map((form) => form.watch(this.#watchedNames, this.onChange));
  }

  hostConnected(): void {
    this.resubscribe();
  }

  hostDisconnected(): void {
    this.#unsubscribe();
  }

  get #forms(): FieldSource[] {
    const { form } = this.internals;
    return [form && htmlFormFields(form), this.host.polyHost.form].filter((each) => !!each);
  }

  #unsubscribe(): void {
    for (const unsubscribe of this.#unsubscribers) unsubscribe();
    this.#unsubscribers = [];
  }
}
