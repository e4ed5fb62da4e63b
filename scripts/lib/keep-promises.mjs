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

/** `code` is a function or an expression. */
function keeping(code) {
  if (typeof code === 'string') return `(${keep})(${code})`;
  // Puppeteer sends a function as its text.
  return Object.assign(() => undefined, { toString: () => `(...args) => (${keep})((${code})(...args))` });
}

const { evaluate } = Frame.prototype;
Frame.prototype.evaluate = function (code, ...args) {
  return evaluate.call(this, keeping(code), ...args);
};
