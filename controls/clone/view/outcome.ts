// What shows under the button: the copy, a failure, or why nothing can be copied.
import { html, nothing, type TemplateResult } from 'lit';
import { isPermanent, toPolyError, type PolyError } from '../../../src/errors.js';
import { recordUrl } from '../../../src/host/navigation.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { hasModifier } from '../../../src/ui/dom.js';
import { check, icon } from '../../../src/ui/icons.js';
import { renderNotice } from '../../../src/ui/notice.js';
import type { PolyElement } from '../../../src/ui/poly-element.js';
import { CloneError } from '../model/clone-error.js';
import type { FinishedCopy } from '../model/run/clone-job.js';
import type { CloneState } from '../model/run/clone-state.js';
import { renderPhraseList } from './dialog.js';
import type { CloneResult, CopiedRecord } from '../model/types.js';

type OutcomeHost = PolyElement & { readonly disabled: boolean; start(): void };

function openCopy(host: OutcomeHost, event: MouseEvent, { table, id, name }: CloneResult): void {
  if (hasModifier(event)) return;
  const { polyHost } = host;
  const isDoubleClick = event.detail > 1;
  if (isDoubleClick || !host.emit('poly-open-record', { table, id, name, mode: 'inline' }, true)) {
    event.preventDefault();
    return;
  }
  if (!polyHost.openRecord) return;
  event.preventDefault();
  polyHost.openRecord({ table, id }, 'inline').catch((thrown: unknown) => host.report(toPolyError(thrown)));
}

function renderResult(host: OutcomeHost, { result, skipped }: FinishedCopy): TemplateResult {
  const { name, url } = result;
  const open = (event: MouseEvent): void => openCopy(host, event, result);
  return html`<div class="notice result" part="result">
    ${icon(check)}
    <div class="notice-text">
      <p id="outcome">${host.t(skipped.length ? m.CloneDoneWithSkips() : m.CloneDone())}</p>
      <a part="link" href=${url} aria-describedby="outcome" @click=${open}>
        ${host.t(name ? m.CloneOpenNamed({ name }) : m.CloneOpen())}
      </a>
      ${
        skipped.length
          ? html`<details part="skipped">
              <summary>${host.t(m.CloneSkipped())}</summary>
              ${renderPhraseList(host, skipped)}
            </details>`
          : nothing
      }
    </div>
  </div>`;
}

function renderFailure(host: OutcomeHost, error: PolyError): TemplateResult {
  const leftovers = error instanceof CloneError ? error.leftovers : [];
  const canRetry = !leftovers.length && !isPermanent(error);
  const actions = canRetry && !host.disabled ? [{ label: host.t(m.Retry()), run: () => host.start() }] : [];
  return html`${renderNotice({ kind: 'error', text: host.t(error.phrase), actions })}
  ${leftovers.length ? renderLeftovers(host, leftovers) : nothing}`;
}

function renderLeftovers(host: OutcomeHost, leftovers: readonly CopiedRecord[]): TemplateResult {
  const { orgUrl } = host.environment;
  // In a tab of their own, so that opening one does not lose the list.
  return html`<details part="leftovers">
    <summary>${host.t(m.CloneLeftoversTitle())}</summary>
    <ul>
      ${leftovers.map(
        (record) =>
          html`<li>
            <a href=${recordUrl(orgUrl, record)} target="_blank" rel="noopener"
              ><bdi>${record.name || record.id}</bdi></a
            >
          </li>`,
      )}
    </ul>
  </details>`;
}

export function renderCloneOutcome(host: OutcomeHost, state: CloneState, hasRecord: boolean): unknown {
  if (state.status === 'done') return renderResult(host, state);
  if (state.status === 'failed') return renderFailure(host, state.error);
  if (state.status === 'cancelled')
    return renderNotice({
      kind: 'info',
      text: host.t(m.CloneNothingLeft({ failure: m.CloneCancelled() })),
    });
  return hasRecord || host.disabled
    ? nothing
    : renderNotice({ kind: 'info', text: host.t(m.CloneSaveFirst()) });
}
