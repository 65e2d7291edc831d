import { setImmediate, setTimeout } from 'node:timers/promises';

const SLICE_MILLISECONDS = 8;
/** A message takes several turns of the event loop to be read or written, and more of them tend to follow. */
const QUIET_MILLISECONDS = 20;

/** In milliseconds. Unlike `performance`, it loads no module. */
const now = (): number => process.uptime() * 1000;

/** Runs work that nobody is waiting for: one job at a time, in slices, and only while the editor is silent. */
export class Background {
  private queue: Promise<unknown> = Promise.resolve();
  private busyAt = now();

  /** @param betweenJobs Runs when no job is under way. */
  constructor(
    input: NodeJS.ReadableStream,
    private readonly betweenJobs: () => void,
  ) {
    input.on('data', () => this.giveWay());
  }

  /** Holds jobs back for a moment, while a message is on its way in or out. */
  giveWay(): void {
    this.busyAt = now();
  }

  /** Undefined if the job stopped being wanted before it was done. */
  run<T>(job: Generator<unknown, T>, isWanted: () => boolean): Promise<T | undefined> {
    const result = this.queue.then(() => this.inSlices(job, isWanted));
    this.queue = result.then(this.betweenJobs, this.betweenJobs);
    return result;
  }

  private async silence(): Promise<void> {
    await setImmediate();
    while (now() - this.busyAt < QUIET_MILLISECONDS) await setTimeout(QUIET_MILLISECONDS);
  }

  private async inSlices<T>(job: Generator<unknown, T>, isWanted: () => boolean): Promise<T | undefined> {
    for (;;) {
      await this.silence();
      if (!isWanted()) return undefined;
      for (const deadline = now() + SLICE_MILLISECONDS; now() < deadline;) {
        const step = job.next();
        if (step.done) return step.value;
      }
    }
  }
}
