import { define } from '../../src/ui/define.js';
import { PolyTheme } from './poly-theme.js';

define('poly-theme', PolyTheme);

export * from '../../src/ui/public.js';
export type { ThemeScheme } from './model/types.js';
export { PolyTheme };
