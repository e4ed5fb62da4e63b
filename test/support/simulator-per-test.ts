import { createSimulator, type Simulator, type SimulatorOptions } from '../../src/simulator/index.js';

export interface TestSimulatorOptions extends SimulatorOptions {
  /** Keeps the simulator at the origin, for code that is given no `orgUrl`. */
  atOrigin?: boolean;
}

let organizations = 0;

/**
 * Before each test, resets the simulator and moves it to a new `orgUrl`, because clients cache by URL.
 * `connect` then routes the test's requests to it.
 */
export function simulatorPerTest(
  origin: string,
  { atOrigin, ...options }: TestSimulatorOptions,
  connect: (simulator: Simulator) => void | Promise<void>,
): Simulator {
  const simulator = createSimulator(options);
  beforeEach(async () => {
    simulator.reset();
    organizations += 1;
    if (!options.orgUrl) simulator.orgUrl = atOrigin ? origin : `${origin}/org${organizations}`;
    await connect(simulator);
  });
  return simulator;
}
