export type TabStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** Storage that survives a page load in this tab. Throws where it is blocked. The Power Apps build uses src/pcf/tab-storage.ts. */
export const tabStorage = (): TabStorage => sessionStorage;
