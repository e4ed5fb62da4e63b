// A stand-in for the app around a control: a model-driven form over the simulator, or a canvas screen.
// It is typed by Microsoft's declarations, and throws on what a manifest or a column does not allow.
export { describeControl } from './controls.js';
export { Form } from './form.js';
export { GENTLEST, HARSHEST, SWITCHES } from './switches.js';
