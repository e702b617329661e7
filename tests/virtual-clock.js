// Preloaded into the command: a clock that moves on by 1 ms whenever it is read, so that a test sees the same
// on any machine. Long timers follow it, and with INTERRUPT_AT it also brings a Ctrl-C.
let now = 0;
let timers = [];

const { setTimeout: realTimeout } = globalThis;
globalThis.setTimeout = (callback, ms) => {
  if (!(ms > 1)) return realTimeout(callback, ms);
  timers.push({ due: now + ms, callback });
};

performance.now = () => {
  now++;
  for (const { due, callback } of timers) if (due <= now) callback();
  timers = timers.filter(({ due }) => due > now);
  if (now === Number(process.env.INTERRUPT_AT)) process.kill(process.pid, 'SIGINT');
  return now;
};
