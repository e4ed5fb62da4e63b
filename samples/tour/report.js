import { loadStops } from './course-tour.js';

// A tour that led here resumes by itself once it has its stops.
await loadStops();
