// The playground among the samples: on the simulator, or on an environment that a token opens.
import '../shared/page.js';
import { mountConnectDialog } from './connect-dialog.js';
import { sampleEnvironment } from './environment.js';
import { byId } from './fields.js';
import { useEnvironment } from './playground.js';
import { mountSolutions } from './solutions.js';

let simulator = sampleEnvironment();

function use(environment) {
  byId('disconnect').hidden = environment.isSample;
  byId('solutions').hidden = !environment.isSample;
  useEnvironment(environment);
}

byId('change-environment').hidden = false;
byId('disconnect').addEventListener('click', () => {
  use(simulator);
  byId('change-environment').focus();
});
mountConnectDialog(use);

const ownTables = await mountSolutions((tables) => {
  simulator = sampleEnvironment(tables, true);
  use(simulator);
});
simulator = sampleEnvironment(ownTables);
use(simulator);
