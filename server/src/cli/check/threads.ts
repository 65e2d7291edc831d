// Shares files out between threads. Each takes the next unclaimed one, so a large file holds up no other.
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';
import { reasonOf } from '../../base/refusal';
import { type SourceName, Sources } from '../sources';
import { type FileResult, checkFile } from './checkFile';

interface Job {
  readonly given: readonly string[];
  readonly flags: readonly string[];
  readonly trusted: readonly string[];
  readonly files: readonly SourceName[];
  readonly shouldFix: boolean;
  /** In shared memory: the index of the next unclaimed file. */
  readonly next: Int32Array;
}

/** A thread starts with cold code and no cached headers, so it pays only once the work has proved to be long. */
const ALONE_MILLISECONDS = 400;
const FILES_FOR_A_THREAD = 4;

function* claim({ files, next }: Job): Generator<number> {
  for (let index; (index = Atomics.add(next, 0, 1)) < files.length;) yield index;
}

/** The results in the order of `files`, each as soon as those before it are there. */
export async function* checkFiles(
  sources: Sources,
  files: readonly SourceName[],
  shouldFix: boolean,
  threads?: number,
): AsyncGenerator<FileResult> {
  const job: Job = {
    given: sources.given,
    flags: sources.flags,
    trusted: sources.trusted,
    files,
    shouldFix,
    next: new Int32Array(new SharedArrayBuffer(4)),
  };
  const results = new Map<number, FileResult>();
  let crash: unknown;
  const startWorkers = (count: number): Promise<unknown>[] =>
    Array.from(
      { length: count },
      () =>
        new Promise((resolve) => {
          new Worker(__filename, { workerData: job })
            .on('message', ([index, result]: [number, FileResult]) => results.set(index, result))
            .on('error', (error) => (crash = error))
            .on('exit', resolve);
        }),
    );

  let workers = threads === undefined ? undefined : startWorkers(Math.min(threads, files.length) - 1);
  let reported = 0;
  const startedAt = performance.now();
  for (const index of claim(job)) {
    if (!workers && performance.now() - startedAt > ALONE_MILLISECONDS) {
      workers = startWorkers(Math.min(availableParallelism() - 1, Math.floor((files.length - index) / FILES_FOR_A_THREAD)));
    }
    results.set(index, checkFile(sources, files[index], shouldFix));
    await setImmediate();
    while (results.has(reported)) yield results.get(reported++) as FileResult;
  }
  await Promise.all(workers ?? []);
  for (; reported < files.length; reported++) {
    yield (
      results.get(reported) ?? { findings: [], fixed: 0, failures: [`${files[reported].name}: ${reasonOf(crash)}`], problems: [] }
    );
  }
}

export const isWorker = !isMainThread;

export async function runWorker(): Promise<void> {
  const job = workerData as Job;
  const sources = new Sources(job.given, job.flags, job.trusted);
  for (const index of claim(job)) parentPort?.postMessage([index, checkFile(sources, job.files[index], job.shouldFix)]);
}
