// Replaces src/host/tab-storage.ts in the Power Apps build, since a control may not use web storage.
import type { TabStorage } from '../host/tab-storage.js';

const NO_STORAGE: TabStorage = {
  getItem: () => null,
  setItem: () => undefined,
  removeItem: () => undefined,
};

export const tabStorage = (): TabStorage => NO_STORAGE;
