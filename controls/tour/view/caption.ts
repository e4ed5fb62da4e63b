import { html, nothing, type TemplateResult } from 'lit';
import * as m from '../../../src/i18n/generated/messages.js';
import type { Phrase } from '../../../src/i18n/phrase.js';
import type { Direction, Stop } from '../model/stop.js';
import type { TourContext } from './context.js';

/** "Step 2 of 5". */
export function stopPosition(stop: Stop, total: number): Phrase {
  return m.TourPosition({ number: stop.index + 1, total });
}

export function renderTourCaption({
  stop,
  total,
  first,
  last,
  moving,
  t,
  back,
  next,
  skip,
}: TourContext): TemplateResult {
  const label = (phrase: Phrase, direction: Direction): TemplateResult =>
    html`<span>${t(phrase)}</span>${moving === direction ? html`<span class="spinner"></span>` : nothing}`;
  return html`<div class="highlight" part="highlight"></div>
    <div class="caption" part="caption">
      <div class="body" tabindex="-1">
        <p id="position" part="position">${t(stopPosition(stop, total))}</p>
        ${stop.title ? html`<h2 id="title" part="title" dir="auto">${stop.title}</h2>` : nothing}
        <p id="text" part="text" dir="auto" ?hidden=${!stop.text} .textContent=${stop.text ?? ''}></p>
      </div>
      <div class="actions">
        <button type="button" class="button subtle skip" part="skip" @click=${skip}>
          ${t(m.TourSkip())}
        </button>
        <button type="button" class="button" part="back" ?disabled=${first} @click=${back}>
          ${label(m.TourBack(), -1)}
        </button>
        <button type="button" class="button primary" part=${last ? 'next done' : 'next'} @click=${next}>
          ${label(last ? m.TourDone() : m.TourNext(), 1)}
        </button>
      </div>
    </div>`;
}
