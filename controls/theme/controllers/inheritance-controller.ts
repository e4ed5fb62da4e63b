import type { ReactiveController, ReactiveElement } from 'lit';
import { styleParentOf } from '../../../src/ui/dom.js';
import { SizeWatcher } from '../../../src/ui/size-watcher.js';
import type { Scheme } from '../model/types.js';

const DARK = '(prefers-color-scheme: dark)';
const MORE_CONTRAST = '(prefers-contrast: more)';

const connected = new Set<InheritanceController>();

/** The scheme that the operating system asks for. */
export function systemScheme(): Scheme {
  if (!matchMedia(DARK).matches) return 'light';
  return matchMedia(MORE_CONTRAST).matches ? 'high-contrast' : 'dark';
}

/** Updates a theme when what it inherits may have changed: the system, another theme, or an ancestor's attributes. */
export class InheritanceController implements ReactiveController {
  #stop?: () => void;

  constructor(private readonly host: ReactiveElement) {
    host.addController(this);
  }

  /** Tells the other themes that this one's tokens changed. */
  notifyOtherThemes(): void {
    for (const other of connected) if (other !== this) other.host.requestUpdate();
  }

  hostConnected(): void {
    const update = (): void => this.host.requestUpdate();
    const queries = [DARK, MORE_CONTRAST].map((query) => matchMedia(query));
    for (const query of queries) query.addEventListener('change', update);
    const ancestors = new MutationObserver(update);
    for (let parent = styleParentOf(this.host); parent; parent = styleParentOf(parent))
      ancestors.observe(parent, { attributes: true });
    // An element that waits for a slot inherits nothing yet. Once it has one, it gets a size.
    const size = new SizeWatcher(update);
    size.watch([this.host]);
    connected.add(this);
    this.#stop = () => {
      for (const query of queries) query.removeEventListener('change', update);
      ancestors.disconnect();
      size.stop();
      connected.delete(this);
    };
    update();
  }

  hostDisconnected(): void {
    this.#stop?.();
  }
}
