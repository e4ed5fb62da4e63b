import { css, unsafeCSS } from 'lit';
import { DEFAULT_TOKENS } from './schemes.js';

const eachToken = (declare: (name: string, fallback: string) => string): string =>
  Object.entries(DEFAULT_TOKENS)
    .map(([name, fallback]) => declare(name, fallback))
    .join(';');

export const themeStyles = css`
  :host {
    display: block;
    ${unsafeCSS(eachToken((name, fallback) => `--_poly-${name}: var(--${name}, ${fallback})`))}
  }
  :host([hidden]) {
    display: none;
  }
  /* Fills in the tokens that nobody has set. It takes two elements, as a property cannot refer to itself. */
  .complete {
    ${unsafeCSS(eachToken((name) => `--${name}: var(--_poly-${name})`))}
  }
  .icon {
    width: 1.15em;
    fill: none;
    stroke: currentColor;
  }
`;
