// The playground as a web resource: on the environment that serves it, as the user who is signed in.
import '/dist/polykit.js';
import { hostEnvironment } from './environment.js';
import { useEnvironment } from './playground.js';

document.querySelector('.app').classList.add('alone');
useEnvironment(hostEnvironment());
