/** What the samples' panel can switch on. */
export const NORMAL_CONDITIONS = {
  latency: 0,
  throttle: false,
  outage: false,
  lostReplies: false,
  user: 'administrator',
};

const MAX_LATENCY = 60_000;
const USERS = ['administrator', 'reader', 'outsider'];
const TARGET_TABLES = ['poly_category', 'poly_class', 'contact', 'account'];
const OTHER_TABLES = [
  'poly_course',
  'poly_student',
  'poly_enrollment',
  'poly_servicerequest',
  'poly_requestcontact',
  'connection',
];

/** Returns an error message if a change of conditions is invalid. */
export function validateConditions(change) {
  if (typeof change !== 'object' || !change || Array.isArray(change))
    return 'Send the conditions as a JSON object.';
  for (const [name, value] of Object.entries(change)) {
    if (!Object.hasOwn(NORMAL_CONDITIONS, name))
      return `There is no condition "${name}". Choose from ${Object.keys(NORMAL_CONDITIONS).join(', ')}.`;
    if (typeof value !== typeof NORMAL_CONDITIONS[name])
      return `"${name}" takes a ${typeof NORMAL_CONDITIONS[name]}.`;
    if (name === 'latency' && (value < 0 || value > MAX_LATENCY))
      return `"latency" takes 0 to ${MAX_LATENCY} milliseconds.`;
    if (name === 'user' && !USERS.includes(value)) return `"user" takes ${USERS.join(', ')}.`;
  }
  return undefined;
}

/** Matches the first of every two requests that pass `applies`, so that a retry gets through. */
function everyOther(applies) {
  let count = 0;
  return (request) => {
    if (!applies(request)) return false;
    count += 1;
    return count % 2 === 1;
  };
}

const isApi = ({ url }) => url.includes('/api/data/');
const isWrite = (request) => (request.parts ?? [request]).some(({ method }) => method !== 'GET');

export function applyConditions(simulator, { latency, throttle, outage, lostReplies, user }) {
  simulator.latency = latency;
  simulator.clearFaults();
  if (outage) simulator.addFault({ match: isApi, times: Infinity, status: 503 });
  if (throttle) simulator.addFault({ match: everyOther(isApi), times: Infinity, status: 429, retryAfter: 2 });
  if (lostReplies) simulator.addFault({ match: everyOther(isWrite), times: Infinity, drop: 'reply' });
  simulator.allowAll();
  if (user === 'administrator') return;
  for (const table of [...TARGET_TABLES, ...OTHER_TABLES])
    simulator.deny(table, 'Create', 'Write', 'Delete', 'Append', 'AppendTo');
  if (user === 'outsider') for (const table of TARGET_TABLES) simulator.deny(table, 'Read');
}
