import { create } from '../shared/dom.js';
import { loadStops, tour } from './course-tour.js';

const SESSIONS = [
  'Flour and water',
  'Yeast',
  'Sourdough',
  'Shaping',
  'Baguettes',
  'Rye',
  'Flatbreads',
  'Brioche',
  'Shortcrust',
  'Puff pastry',
  'Croissants',
  'Practical exam',
  'Tasting',
  'Open day',
  'Farewell breakfast',
];
const PLACES_DELAY = 800;

const find = (selector) => document.querySelector(selector);
const settings = find('#settings');

function showPlaces() {
  find('#places').hidden = false;
}

find('#sessions').append(
  ...SESSIONS.map((name) => create('li', name.endsWith('exam') ? { id: 'exam' } : {}, name)),
);
find('form.card').addEventListener('submit', (event) => event.preventDefault());
find('#open-settings').addEventListener('click', () => settings.showModal());
find('#start-canvas').addEventListener('click', () => find('#canvas-tour').start());

tour.addEventListener('poly-before-step', ({ detail: { id } }) => {
  if (id === 'places') setTimeout(showPlaces, PLACES_DELAY);
  if (id === 'settings') settings.showModal();
  else settings.close();
});
tour.addEventListener('poly-dismiss', () => settings.close());

const loaded = loadStops();
find('#start').addEventListener('click', () => loaded.then(() => tour.start(1)));
find('#resume').addEventListener('click', () => loaded.then(() => tour.start()));
