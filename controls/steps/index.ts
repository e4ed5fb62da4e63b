import { define } from '../../src/ui/define.js';
import { PolyStep } from './poly-step.js';
import { PolySteps } from './poly-steps.js';

// The steps first, so that a wizard already in the page finds them ready.
define('poly-step', PolyStep);
define('poly-steps', PolySteps);

export * from '../../src/ui/public.js';
export { PolyStep, PolySteps };
export type {
  PolyFinishDetail as StepsFinishDetail,
  PolyStepChangeDetail as StepChangeDetail,
} from '../../src/ui/events.js';
export type { StepsAppearance, StepsOrientation } from './model/settings.js';
export type { StepCheck, StepColors, StepItem, StepVerdict } from './model/types.js';
