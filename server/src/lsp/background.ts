import { setImmediate, setTimeout } from 'node:timers/promises';
import { Refusal } from '../base/refusal';
import { Paused } from '../evaluate/run/longWork';

const SLICE_MILLISECONDS = 8;
/** A message takes several turns of the event loop to be read or written, and more of them tend to follow. */
const QUIET_MILLISECONDS = 20;

/** In milliseconds. Unlike `performance`, it loads no module. */
const now = (): number => process.uptime() * 1000;

/** A question is asked again after each piece of long work that it needs. No real one needs as many. */
const MOST_ROUNDS = 2000;

/** Runs work in slices, and only while the editor is silent: jobs one at a time, and long evaluations by turns. */
export class Background {
  private queue: Promise<unknown> = Promise.resolve();
  private busyAt = now();
  private evaluations = 0;

  /** @param whenIdle Runs after a job, unless an evaluation is under way. */
  constructor(
    input: NodeJS.ReadableStream,
    private readonly whenIdle: () => void,
  ) {
    input.on('data', () => this.giveWay());
  }

  /** Holds work back for a moment, while a message is on its way in or out. */
  giveWay(): void {
    this.busyAt = now();
  }

  /** Undefined if the job stopped being wanted before it was done. It starts anew after long work that it needs. */
  run<T>(start: () => Generator<unknown, T>, isWanted: () => boolean): Promise<T | undefined> {
    const tidy = (): unknown => this.evaluations === 0 && this.whenIdle();
    return this.patiently(isWanted, () => {
      const result = this.queue.then(() => this.inSlices(start(), isWanted));
      this.queue = result.then(tidy, (thrown) => thrown instanceof Paused || tidy());
      return result;
    });
  }

  /** Asks a question until it no longer needs long work. Undefined if it stopped being wanted before that. */
  async patiently<T>(isWanted: () => boolean, ask: () => T | Promise<T>): Promise<T | undefined> {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      try {
        return await ask();
      } catch (thrown) {
        if (!(thrown instanceof Paused)) throw thrown;
        if (!(await this.finish(thrown, isWanted))) return undefined;
      }
    }
    throw new Refusal(`It needs more than the limit of ${MOST_ROUNDS} long evaluations.`);
  }

  /** False if it stopped being wanted. */
  async finish(work: Paused, isWanted: () => boolean): Promise<boolean> {
    this.evaluations++;
    return (await this.inSlices(stepsOf(work), isWanted).finally(() => this.evaluations--)) === true;
  }

  private async silence(): Promise<void> {
    await setImmediate();
    while (now() - this.busyAt < QUIET_MILLISECONDS) await setTimeout(QUIET_MILLISECONDS);
  }

  private async inSlices<T>(job: Generator<unknown, T>, isWanted: () => boolean): Promise<T | undefined> {
    for (;;) {
      await this.silence();
      if (!isWanted()) return undefined;
      // Evaluations that take turns share one slice, since no message is read between them.
      for (const deadline = now() + SLICE_MILLISECONDS / Math.max(this.evaluations, 1); now() < deadline;) {
        const step = job.next();
        if (step.done) return step.value;
      }
    }
  }
}

function* stepsOf(work: Paused): Generator<void, true> {
  for (; !work.isDone; yield) work.advance();
  return true;
}
