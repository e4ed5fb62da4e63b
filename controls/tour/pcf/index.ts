import { html, nothing } from 'lit';
import { isDesigner } from '../../../src/pcf/context.js';
import { PcfControl } from '../../../src/pcf/control.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { defineForPcf } from '../../../src/ui/define.js';
import type { TourStepDetail } from '../controllers/events.js';
import { PolyTour } from '../poly-tour.js';

defineForPcf('poly-tour', PolyTour);

const ACTIONS = { 'poly-step-change': 'step', 'poly-finish': 'finish', 'poly-dismiss': 'dismiss' };

export class Tour extends PcfControl<PolyTour> {
  /** What the input `open` last asked for. */
  #shouldOpen = false;

  constructor() {
    super(PolyTour);
    for (const [type, lastAction] of Object.entries(ACTIONS))
      this.element.addEventListener(type, (event) => {
        const { id, step } = (event as CustomEvent<TourStepDetail>).detail;
        // A form has no use for outputs.
        if (!this.host.form.table) this.setOutputs({ selectedId: id, currentStep: step, lastAction });
      });
  }

  protected override get usesDataverse(): boolean {
    return false;
  }

  protected configure(): unknown {
    const { inputs, element, context, frame } = this;
    const isForm = !!this.host.form.table;
    // A canvas app is scaled to its window, so its coordinates are counted from the control.
    this.assign({ ...inputs.texts('items', 'startStep'), origin: isForm ? undefined : frame.box });

    const hidden = context.mode.isVisible === false;
    const shouldOpen = inputs.flag('open') && !!inputs.text('items') && !hidden && !isDesigner(context);
    if (shouldOpen && !this.#shouldOpen) {
      // The element is put on the page after this method returns.
      queueMicrotask(() => {
        if (this.#shouldOpen && element.isConnected) void element.start();
      });
    }
    if (hidden || (this.#shouldOpen && !shouldOpen)) element.dismiss();
    this.#shouldOpen = shouldOpen;

    if (inputs.flag('hideButton') && !isDesigner(context)) return nothing;
    return html`<button
      type="button"
      class="button"
      aria-haspopup="dialog"
      ?disabled=${this.disabled && !isForm}
      @click=${() => void element.start()}
    >
      ${inputs.text('buttonText') ?? frame.t(m.PcfTourStart())}
    </button>`;
  }
}
