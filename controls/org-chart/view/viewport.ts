import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import * as m from '../../../src/i18n/generated/messages.js';
import { icon } from '../../../src/ui/icons.js';
import { wayUp } from '../model/layout/focus.js';
import { overlaps, pathWithin, type Box, type Rect } from '../model/layout/scene.js';
import type { Actions } from './actions.js';
import { chevronUp } from './icons.js';
import { renderBox, type View } from './card.js';
import type { Stage } from './viewport-controller.js';

function shapesOf(boxes: readonly Box[], area: Rect): string {
  return boxes
    .map(({ x, y, width, height }) => `M${x - area.x} ${y - area.y}h${width}v${height}h-${width}z`)
    .join('');
}

function renderWayUp({ chart, look, text, actions }: View): unknown {
  const way = look.layout === 'focus' && wayUp(chart.focusView);
  if (!way) return nothing;
  return html`<button type="button" class="button small way-up" part="way-up" @click=${() => actions.goUp()}>
    ${icon(chevronUp)}${text.t(way === 'level' ? m.OrgChartLevelUp() : m.OrgChartAllTops())}
  </button>`;
}

/** Only what lies in or near the view is drawn, measured from there, so that no offset outgrows what CSS can hold. */
function renderScene(view: View): TemplateResult {
  const { stage, look } = view;
  const { scene, camera, area, active, isOverview } = stage;
  const near = scene.boxes.filter((box) => box === active || overlaps(box, area));
  const cards = isOverview ? near.filter((box) => box === active) : near;
  const slots = stage.recycler.assign(
    cards.map((box) => box.key),
    active?.key,
  );
  const [x, y] = stage.pans
    ? [(area.x - camera.x) * camera.zoom, (area.y - camera.y) * camera.zoom]
    : [0, area.y];
  return html`<div class="canvas" .style=${stage.pans ? '' : `height:${scene.height}px`}>
    ${renderWayUp(view)}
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
        aria-label=${view.label}
        aria-orientation=${look.layout === 'outline' || look.sideways ? 'vertical' : 'horizontal'}
      >
        ${repeat(
          cards,
          (box) => slots.get(box.key),
          (box) => renderBox(box, area, view),
        )}
      </div>
    </div>
  </div>`;
}

/** The window onto the chart. `placeholder` shows while there is no card. */
export function renderViewport(
  stage: Stage,
  actions: Actions,
  view: View | undefined,
  placeholder: unknown,
): TemplateResult {
  const gestures = stage.pans ? actions.gestures : nothing;
  return html`<div
    class="viewport"
    part="viewport"
    tabindex="-1"
    @scroll=${stage.onScroll}
    @keydown=${(event: KeyboardEvent) => actions.keydown(event)}
    @pointerdown=${gestures}
    @pointermove=${gestures}
    @pointerup=${gestures}
    @pointercancel=${gestures}
    @wheel=${gestures}
  >
    <div class="gauge"></div>
    ${view && stage.scene.boxes.length ? renderScene(view) : html`<p class="placeholder">${placeholder}</p>`}
  </div>`;
}
