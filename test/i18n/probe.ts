import { fixture } from '@open-wc/testing';
import { html } from 'lit';
import * as m from '../../src/i18n/generated/messages.js';
import { baseStyles } from '../../src/ui/base.styles.js';
import { define } from '../../src/ui/define.js';
import { PolyElement } from '../../src/ui/poly-element.js';

/** A minimal control: it shows two phrases. */
export class Probe extends PolyElement {
  static styles = baseStyles;

  get text() {
    return this.shadowRoot.querySelector('p').textContent;
  }

  render() {
    return html`<p>${this.t(m.Retry())}|${this.t(m.Cancel())}</p>
      <slot></slot>`;
  }
}
define('test-probe', Probe);

export const ENGLISH = 'Retry|Cancel';
export const GERMAN = 'Erneut versuchen|Abbrechen';

/** Renders markup, and gives its first probe once every probe has settled, with the errors that they fired. */
export async function show(markup, properties = {}) {
  const page = await fixture('<div></div>');
  const errors = [];
  page.addEventListener('poly-error', ({ detail }) => errors.push(detail));
  page.innerHTML = markup;
  const probes = [...page.querySelectorAll('test-probe')];
  for (const probe of probes) Object.assign(probe, properties);
  await Promise.all(probes.map((probe) => probe.whenSettled()));
  return { page, probe: probes[0], probes, errors };
}
