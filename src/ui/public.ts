// What every control's entry point exports, so that using it does not bring in the other controls.
export type { TokenProvider } from '../data/environment.js';
export { PolyError, type ErrorCode } from '../errors.js';
export { registerLanguagePack, type LanguagePack } from '../language-packs/registry.js';
export type { PolyFinishDetail, PolyOpenRecordDetail, PolyStepChangeDetail } from './events.js';
export type { PolyErrorDetail } from './poly-element.js';
