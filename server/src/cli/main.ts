import { version } from '../../../package.json';
import { Refusal, reasonOf } from '../base/refusal';
import { type CommandName, USAGES, helpText } from './help';
import { exitWhenOutputCloses, print, tell } from './terminal';

/** Sets `process.exitCode` where it is not 0. One that goes on running calls `onWarm` once it has done typical work. */
type Command = (args: readonly string[], onWarm: () => void) => Promise<void>;

/** On demand, so that the server does not pay for the other commands' start-up, nor they for its. */
async function load(name: CommandName): Promise<Command> {
  return name === 'lsp' ? (await import('./lsp')).lsp : (await import('./commands'))[name];
}

async function run([name, ...args]: readonly string[], onWarm: () => void): Promise<void> {
  if (name === '--version' || name === '-V') return print(version);
  if (name === '--help' || name === '-h' || name === 'help') return print(helpText());
  if (name === undefined || !Object.hasOwn(USAGES, name)) {
    const complaint = name === undefined ? 'A command is missing.' : `"${name}" is not a command.`;
    throw new Refusal(`${complaint} Use show, generate, check, config or lsp, or see "arraysmith --help".`);
  }
  const ownArguments = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (ownArguments.includes('--help') || ownArguments.includes('-h')) return print(helpText(name as CommandName));
  const command = await load(name as CommandName);
  return command(args, onWarm);
}

export async function start(args: readonly string[], onWarm: () => void): Promise<void> {
  // The threads of `check` have no arguments, so no command has to load what tells them apart.
  const threads = args.length === 0 ? await import('./commands') : undefined;
  if (threads?.isWorker) return threads.runWorker();
  exitWhenOutputCloses();
  await run(args, onWarm).catch((error: unknown) => {
    tell(reasonOf(error));
    process.exitCode = 2;
  });
}
