// What both pages of the tour do: load the stops, log the events, and remember how far the user got.
import '../shared/page.js';

const STORAGE_KEY = 'polykit-sample-tour';
const LOG_LINES = 6;

export const tour = document.querySelector('#course-tour');
const lines = [];

function showProgress() {
  const saved = localStorage.getItem(STORAGE_KEY);
  const isUnfinished = saved && saved !== 'finished';
  tour.startStep = isUnfinished ? saved : undefined;
  document.querySelector('#resume')?.toggleAttribute('hidden', !isUnfinished);
  document.querySelector('#progress').textContent = isUnfinished
    ? `You left the tour at step ${saved}.`
    : `You have ${saved ? 'finished' : 'not finished'} the tour.`;
}

function remember(progress) {
  localStorage.setItem(STORAGE_KEY, progress);
  showProgress();
}

tour.addEventListener('poly-finish', () => remember('finished'));
tour.addEventListener('poly-dismiss', ({ detail }) => remember(detail.step));
showProgress();

for (const type of ['poly-step-change', 'poly-finish', 'poly-dismiss'])
  document.addEventListener(type, ({ detail: { step, reason } }) => {
    lines.push(`${type}: step ${step}${reason ? `, ${reason}` : ''}`);
    document.querySelector('#log').textContent = lines.slice(-LOG_LINES).join('\n');
  });

export async function loadStops() {
  tour.items = await (await fetch('/tour/stops.json')).text();
}
