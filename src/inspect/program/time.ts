// How long a program runs.
import { type Machine, USUAL_ACCELERATION, USUAL_TRAVEL_FEED } from '../../model/machine.js';
import { FROM_REST, HOMING, type Program, RAPID, TOOL_ON } from '../../model/program.js';
import { Planner } from '../../shape/speed/planner.js';

/** Without trips home, and without the operator's time at a pause. */
export function secondsOfProgram(program: Program, machine: Machine): number {
  const { count, x, y, z, sweep, flags, feed, hasSwitches } = program;
  const { acceleration = USUAL_ACCELERATION, travelFeed = USUAL_TRAVEL_FEED } = machine;
  const planner = new Planner(acceleration);
  let wasWorking = false;
  for (let i = 0; i < count; i++) {
    const isRapid = (flags[i] & RAPID) !== 0;
    const isWorking = !isRapid && (!hasSwitches || (flags[i] & TOOL_ON) !== 0);
    if (isWorking && !wasWorking) planner.add(machine.toolSeconds);
    wasWorking = isWorking;
    if (flags[i] & FROM_REST) planner.rest();
    const stated = isRapid && !machine.dialect.sharesFeed ? 0 : feed[i];
    const usual = isRapid ? travelFeed : machine.idle.feed;
    if (flags[i] & HOMING) planner.restAt(x[i + 1], y[i + 1], z[i + 1]);
    else planner.move(x[i + 1], y[i + 1], z[i + 1], stated || usual, sweep[i]);
  }
  return planner.seconds() + program.waits;
}
