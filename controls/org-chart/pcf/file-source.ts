// Takes the place of ../data/file.ts in the Power Apps build: the control has no `src`, so it needs no CSV parser.
import { badSetting } from '../../../src/settings.js';

function refuse(): never {
  throw badSetting('src', '');
}

export const { fetchBytes, readFile }: typeof import('../model/sources/file-source.js') = {
  fetchBytes: refuse,
  readFile: refuse,
};
