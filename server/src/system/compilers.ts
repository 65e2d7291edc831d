// The only place that runs another program: a compiler that the user trusts, to list its macros and folders.
import type * as ChildProcess from 'node:child_process';
import { delimiter } from 'node:path';
import { basename, dirname, isAbsolute, normalize, resolve } from '../base/paths';
import { type CompilerAnswer, type Compilers, parseAnswer } from '../project/compilerQuery';
import { globPattern } from '../project/glob';
import { type ProjectHost, withHome } from '../project/projectHost';

const LIMIT_SECONDS = 5;
/** An editor waits this long. A slower compiler answers in the background. */
const PATIENCE_MILLISECONDS = 300;
const MOST_OUTPUT = 1 << 20;
const TOO_SLOW = `gave no answer in ${LIMIT_SECONDS} seconds`;
const NO_MACROS = 'did not list its macros';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on demand, to keep start-up short
const childProcess = (): typeof ChildProcess => require('node:child_process');

/** With all that it started. */
function stop(pid: number | undefined): void {
  try {
    if (pid) process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
  } catch {
    // It has ended.
  }
}

export class TrustedCompilers implements Compilers {
  private globs: readonly string[] = [];
  private readonly answers = new Map<string, CompilerAnswer | undefined>();
  /** By program. */
  private readonly failures = new Map<string, string>();
  /** Programs that are not asked for now: those that hung, and those that are still answering. */
  private readonly busy = new Set<string>();

  /** @param onLateAnswer Without it, `ask` waits for as long as a compiler may take. */
  constructor(
    private readonly host: ProjectHost,
    private readonly onLateAnswer?: () => void,
  ) {}

  get problems(): string[] {
    return [...this.failures].map(([path, fault]) => `The compiler ${path} ${fault}, so built-in facts are used.`);
  }

  /** Returns whether they are others than before. */
  trust(globs: readonly string[]): boolean {
    const isChanged = globs.join('\n') !== this.globs.join('\n');
    this.globs = globs;
    return isChanged;
  }

  locate(compiler: string, directory: string): ReturnType<Compilers['locate']> {
    const { host } = this;
    const isWindows = host.machine.platform === 'win32';
    const onPath = (host.environment.PATH ?? '').split(delimiter).filter(isAbsolute).map(normalize);
    const name = isWindows && !/\.exe$/i.test(compiler) ? `${compiler}.exe` : compiler;
    const path = (/[\\/]/.test(name) ? [directory] : onPath)
      .map((folder) => resolve(folder, name))
      .find((each) => ['file', 'oversized'].includes(host.kindOf(each) ?? ''));
    if (path === undefined) return undefined;
    const isTrusted = this.globs.some((glob) => {
      const pattern = globPattern(normalize(withHome(host, glob)), isWindows ? 'i' : '');
      // A bare name means a program on the PATH, never a project's namesake of it.
      const spellings = [path, ...(onPath.includes(dirname(path)) ? [basename(path)] : [])];
      return spellings.some((each) => pattern.test(each) || (isWindows && pattern.test(each.replace(/\.exe$/i, ''))));
    });
    return { path, isTrusted };
  }

  ask(compiler: string, directory: string, args: readonly string[]): CompilerAnswer | undefined {
    const program = this.globs.length > 0 ? this.locate(compiler, directory) : undefined;
    if (!program?.isTrusted) return undefined;
    const { path } = program;
    const key = JSON.stringify([path, this.host.modifiedAt(path), args]);
    if (!this.answers.has(key) && !this.busy.has(path)) this.run(key, path, args);
    return this.answers.get(key);
  }

  private optionsFor(path: string): { cwd: string; env: NodeJS.ProcessEnv; detached: boolean; windowsHide: boolean } {
    // Not in the project's folder, where it could pick up the project's files.
    return {
      cwd: dirname(path),
      env: { ...process.env, LC_ALL: 'C' },
      detached: process.platform !== 'win32',
      windowsHide: true,
    };
  }

  private run(key: string, path: string, args: readonly string[]): void {
    const timeout = this.onLateAnswer ? PATIENCE_MILLISECONDS : LIMIT_SECONDS * 1000;
    const options = { ...this.optionsFor(path), input: '', timeout, killSignal: 'SIGKILL', maxBuffer: MOST_OUTPUT } as const;
    const { pid, error, status, stdout, stderr } = childProcess().spawnSync(path, args, options);
    if (error) stop(pid);
    if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ETIMEDOUT') {
      return this.record(key, path, status, String(stdout ?? ''), String(stderr ?? ''));
    }
    this.busy.add(path);
    if (this.onLateAnswer) this.runInBackground(key, path, args, this.onLateAnswer);
    else this.failures.set(path, TOO_SLOW);
  }

  private runInBackground(key: string, path: string, args: readonly string[], onAnswer: () => void): void {
    const child = childProcess().spawn(path, args, { ...this.optionsFor(path), stdio: ['ignore', 'pipe', 'pipe'] });
    const stopChild = (): void => stop(child.pid);
    const output = ['', ''];
    [child.stdout, child.stderr].forEach((stream, at) =>
      stream.on('data', (chunk: Buffer) => (output[at] += String(chunk)).length > MOST_OUTPUT && stopChild()),
    );
    const timer = setTimeout(() => {
      child.removeAllListeners('close');
      stopChild();
      this.failures.set(path, TOO_SLOW);
      finish();
    }, LIMIT_SECONDS * 1000);
    const finish = (): void => {
      clearTimeout(timer);
      process.off('exit', stopChild);
      onAnswer();
    };
    process.on('exit', stopChild);
    // A failure to start closes it too.
    child.on('error', () => undefined);
    child.on('close', (status) => {
      this.busy.delete(path);
      this.record(key, path, status, output[0], output[1]);
      finish();
    });
  }

  private record(key: string, path: string, status: number | null, stdout: string, stderr: string): void {
    const answer = status === 0 ? parseAnswer(stdout, stderr) : undefined;
    this.answers.set(key, answer);
    if (!answer) this.failures.set(path, NO_MACROS);
  }
}
