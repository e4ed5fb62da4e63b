// Replaces ../model/sources/file-source.ts in the Power Apps build: the control has no `src`, so it needs no CSV parser.
import { badSetting } from '../../../src/settings.js';

function unsupported(): never {
  throw badSetting('src', '');
}

export const { fetchBytes, readFile }: typeof import('../model/sources/file-source.js') = {
  fetchBytes: unsupported,
  readFile: unsupported,
};
