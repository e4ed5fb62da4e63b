// Takes the place of ../tab-storage.ts in the Power Apps build, since a control may not use web storage.
import type { TabStorage } from '../host/tab-storage.js';

const NOTHING_KEPT: TabStorage = {
  getItem: () => null,
  setItem: () => undefined,
  removeItem: () => undefined,
};

export const tabStorage = (): TabStorage => NOTHING_KEPT;
