// The playground as a web resource: on the environment that serves it, as the user who is signed in.
import '/dist/polykit.js';
import { hostEnvironment } from './environment.js';
import { useEnvironment } from './playground.js';

const theme = document.querySelector('poly-theme');
theme.classList.add('alone');
// The page's own styles use the theme's colours, which it sets only once it has a scheme.
theme.setAttribute('scheme', 'auto');
theme.setAttribute('font-size', '14');
useEnvironment(hostEnvironment());
