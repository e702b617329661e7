// Asks a subject for the orders that its fingerprint needs.
import { BadOrder, type Fingerprint } from '../fingerprint/fingerprint.js';
import { takeFingerprint } from '../fingerprint/take.js';
import { KeySupply } from './subjects/keys.js';
import { Fault } from './subjects/subject.js';
import { OutOfTime, type Session, type Step } from './timing/session.js';

const SKIPPED = 'The program skips the request "order", which today’s templates answer.';

/** The fingerprint, or why there is none. */
export async function* readFingerprint(session: Session): Step<Fingerprint | string> {
  const supply = new KeySupply('int32');
  const asking = takeFingerprint((count) => supply.slice(0, count));
  try {
    for (let step = asking.next(); ; ) {
      if (step.done) return step.value;
      if (session.msLeft <= 0) throw new OutOfTime();
      const order = yield* session.wait(session.subject.order(step.value, session.msLeft), step.value.keys);
      if (!order) return SKIPPED;
      step = asking.next(order);
    }
  } catch (error) {
    if (error instanceof OutOfTime) return 'Reading the orders took more than its share of the budget.';
    if (error instanceof BadOrder || error instanceof Fault) return error.message;
    throw error;
  }
}
