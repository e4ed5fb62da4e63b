import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { icon } from '../../../src/ui/icons.js';
import { nextAbove } from '../model/layout/focus.js';
import type { Rect } from '../../../src/rect.js';
import { overlaps, pathWithin, type ChartBox } from '../model/layout/scene.js';
import type { ChartActions } from './actions.js';
import { chevronUp } from './icons.js';
import { renderBox } from './card.js';
import type { OrgChartContext } from './context.js';
import type { ViewportController } from './viewport-controller.js';

function shapesOf(boxes: readonly ChartBox[], area: Rect): string {
  return boxes
    .map(({ x, y, width, height }) => `M${x - area.x} ${y - area.y}h${width}v${height}h-${width}z`)
    .join('');
}

function renderUpButton({ state, display, text, actions }: OrgChartContext): unknown {
  const next = display.layout === 'focus' ? nextAbove(state.focusView) : undefined;
  if (!next) return nothing;
  return html`<button type="button" class="button small way-up" part="way-up" @click=${() => actions.goUp()}>
    ${icon(chevronUp)}${text.t(next === 'manager' ? m.OrgChartLevelUp() : m.OrgChartAllTops())}
  </button>`;
}

/** Draws only what is in or near the view. Positions are relative to that area, because CSS limits large offsets. */
function renderScene(context: OrgChartContext): TemplateResult {
  const { viewport, display } = context;
  const { scene, camera, area, active, isOverview } = viewport;
  const near = scene.boxes.filter((box) => box === active || overlaps(box, area));
  const cards = isOverview ? near.filter((box) => box === active) : near;
  const elementKeys = viewport.recycler.assign(
    cards.map((box) => box.key),
    active?.key,
  );
  const [x, y] = viewport.isPannable
    ? [(area.x - camera.x) * camera.zoom, (area.y - camera.y) * camera.zoom]
    : [0, area.y];
  return html`<div class="canvas" .style=${viewport.isPannable ? '' : `height:${scene.height}px`}>
    ${renderUpButton(context)}
    <div class="layer" .style=${`translate:${Math.round(x)}px ${Math.round(y)}px;scale:${camera.zoom}`}>
      <svg
        class="lines"
        .style=${`--_zoom:${camera.zoom}`}
        width=${area.width}
        height=${area.height}
        aria-hidden="true"
      >
        <path class="solid" part="connector" d=${pathWithin(scene.lines, area)} />
        <path class="dotted" part="dotted-connector" d=${pathWithin(scene.dotted, area)} />
        <path class="shapes" d=${isOverview ? shapesOf(near, area) : ''} />
      </svg>
      <div
        role="tree"
        aria-label=${context.label}
        aria-orientation=${display.layout === 'outline' || display.sideways ? 'vertical' : 'horizontal'}
      >
        ${repeat(
          cards,
          (box) => elementKeys.get(box.key),
          (box) => renderBox(box, area, context),
        )}
      </div>
    </div>
  </div>`;
}

/** The window onto the chart. `placeholder` shows while there is no card. */
export function renderViewport(
  viewport: ViewportController,
  actions: ChartActions,
  context: OrgChartContext | undefined,
  placeholder: unknown,
): TemplateResult {
  const gestures = viewport.isPannable ? actions.gestures : nothing;
  return html`<div
    class="viewport"
    part="viewport"
    tabindex="-1"
    @scroll=${viewport.onScroll}
    @keydown=${(event: KeyboardEvent) => actions.keydown(event)}
    @pointerdown=${gestures}
    @pointermove=${gestures}
    @pointerup=${gestures}
    @pointercancel=${gestures}
    @wheel=${gestures}
  >
    <div class="gauge"></div>
    ${context && viewport.scene.boxes.length ? renderScene(context) : html`<p class="placeholder">${placeholder}</p>`}
  </div>`;
}
