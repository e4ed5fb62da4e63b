// Chromium holds the promise of an `evaluate` only weakly. If the garbage collector runs just after it resolves,
// the call fails with "Promise was collected". So the page is made to keep each one.
import { Frame } from 'puppeteer-core';

/** Runs in the page. */
function keep(result) {
  const key = Symbol.for('kept promises');
  globalThis[key] ??= [];
  if (result instanceof Promise) globalThis[key].push(result);
  return result;
}

/** For an expression that is given to `evaluate` as text. A function needs nothing: see below. */
export function keepResultOf(expression) {
  return `(${keep})(${expression})`;
}

const { evaluate } = Frame.prototype;
Frame.prototype.evaluate = function (code, ...args) {
  // Text may be a whole script, which cannot be wrapped.
  if (typeof code !== 'function') return evaluate.call(this, code, ...args);
  // Puppeteer sends a function as its text.
  const toString = () => `(...args) => ${keepResultOf(`(${code})(...args)`)}`;
  const wrapper = Object.assign(() => undefined, { toString });
  return evaluate.call(this, wrapper, ...args);
};
