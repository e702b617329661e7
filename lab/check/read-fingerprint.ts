// Asks a subject for the orders that its fingerprint needs.
import { BadOrder, type Fingerprint } from '../fingerprint/fingerprint.js';
import { takeFingerprint } from '../fingerprint/take.js';
import { formatCount } from '../report/format.js';
import { KeySupply } from './subjects/keys.js';
import { Fault } from './subjects/subject.js';
import { OutOfTime, type Session } from './timing/session.js';

export interface Reading {
  fingerprint: Fingerprint | null;
  /** Why there is none, or why it rests on small tables. */
  note?: string;
  /** What went wrong, if the subject is to blame. */
  error?: Error;
}

const none = (why: string, error?: Error): Reading => ({
  fingerprint: null,
  note: `There is no fingerprint. ${why}`,
  error,
});

export async function readFingerprint(session: Session): Promise<Reading> {
  const supply = new KeySupply('int32');
  let soFar = null as Fingerprint | null;
  const asking = takeFingerprint(
    (count) => supply.slice(0, count),
    (found) => {
      soFar = found;
    },
  );
  try {
    for (let step = asking.next(); ; ) {
      if (step.done) return { fingerprint: step.value };
      const request = step.value;
      const order = await session.ask(request, (limitMs) => session.subject.order(request, limitMs));
      if (!order) return none('The program skips the request "order", which the templates answer.');
      step = asking.next(order);
    }
  } catch (error) {
    if (error instanceof BadOrder || error instanceof Fault) return none(error.message, error);
    if (!(error instanceof OutOfTime)) throw error;
    if (!soFar) return none(error.message || 'Time ran out before any orders were read.');
    const note = `The fingerprint rests on tables of up to ${formatCount(soFar.keys)} keys, since time ran out.`;
    return { fingerprint: soFar, note: `${note} ${error.message}`.trim() };
  }
}
