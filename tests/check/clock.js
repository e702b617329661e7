import { check } from '../../lab/check/check.js';

function finish(task) {
  for (let step = task.next(); ; step = task.next()) if (step.done) return step.value;
}

/** Numbers from 0 to 1, the same for the same seed. */
export function randomFrom(seed) {
  let state = seed * 7919;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Checks the table that `make(spend)` gives, on a clock that only its counted work advances. */
export function checkCounted(make, options, msPerStep = 1e-5) {
  let ms = 0;
  const spend = (steps) => {
    ms += steps * msPerStep;
  };
  const factory = () => make(spend);
  return finish(check(factory, options, () => ms));
}
