import { connect } from './environment.js';
import { byId } from './fields.js';

/** `onConnect` gets each environment that accepts its token. */
export function mountConnectDialog(onConnect) {
  const [dialog, address, token, errorText] = ['connect', 'address', 'token', 'connect-problem'].map(byId);
  let latestAttempt;

  byId('change-environment').addEventListener('click', () => dialog.showModal());
  byId('cancel').addEventListener('click', () => dialog.close());
  dialog.addEventListener('close', () => {
    latestAttempt = undefined;
    token.value = '';
    errorText.textContent = '';
  });
  dialog.addEventListener('submit', async (event) => {
    event.preventDefault();
    errorText.textContent = '';
    const attempt = connect(address.value, token.value);
    latestAttempt = attempt;
    try {
      const environment = await attempt;
      if (attempt !== latestAttempt) return;
      token.value = '';
      dialog.close();
      onConnect(environment);
    } catch (error) {
      if (attempt === latestAttempt) errorText.textContent = error.message;
    }
  });
}
