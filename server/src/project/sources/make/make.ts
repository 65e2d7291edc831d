import { basename, dirname } from '../../../base/paths';
import type { Command, Facts } from '../../facts';
import type { Site } from '../../site';
import { GIVE_FLAGS, mentionedIn, withLayoutFlags } from '../mentions';
import { UNSEEN } from './expansion';
import { Makefile } from './makefile';

const MAKEFILE = /^(GNUmakefile|[Mm]akefile)$/;
const MAKE_FOLDER = /^((arm|avr)?-?gcc|make|build|project)$/i;
/** CMake and automake write Makefiles that only their own input explains. */
const GENERATED = /^# (CMAKE generated|Makefile\.in generated)/;

/** Where it names no compiler, make uses the system's, which says nothing. */
function withoutDefaults({ compiler, flags }: Command, makefile: Makefile): Command {
  const seen = flags.filter((flag) => !flag.includes(UNSEEN));
  if (compiler !== 'cc' && compiler !== 'c++') return { compiler: compiler?.replaceAll(UNSEEN, ''), flags: seen };
  const chip = ['MCU', 'DEVICE'].map((name) => makefile.valueOf(name)).find((value) => /^at(x?mega|tiny|90)\w+$/.test(value));
  if (chip) return { compiler: 'avr-gcc', flags: [`-mmcu=${chip}`, ...seen] };
  return { compiler: /\S+-gcc$/.exec(makefile.valueOf('CC'))?.[0], flags: seen };
}

function factsOf(site: Site, origin: string, outer: readonly string[]): Facts | undefined {
  const { files, path } = site;
  const usual = files.derive(origin, 'usual', () => new Makefile(files, origin));
  const contrary = usual && files.derive(origin, 'contrary', () => new Makefile(files, origin, usual));
  if (!usual || !contrary) return undefined;
  const written = usual.commandFor(path);
  const command = withoutDefaults(written, usual);
  const hasGap = usual.hasGap || usual.hasStopped;
  const name = `\`${basename(origin)}\``;
  const unseen = hasGap
    ? `${name} needs files or variables that are not here.`
    : written.flags.includes(UNSEEN) && `${name} takes flags from a command, which is not run.`;
  const alternatives = [
    withoutDefaults(contrary.commandFor(path), contrary),
    ...(hasGap ? [{ flags: [] }] : []),
    ...withLayoutFlags(files, outer, command),
  ];
  return {
    ...command,
    origin,
    directory: dirname(origin),
    isComplete: !unseen && outer.length === 0,
    doubt: {
      reason: `${name} can build the file in several ways, and that of a plain \`make\` is assumed. ${GIVE_FLAGS}`,
      alternatives,
    },
    mayDefine: unseen ? () => unseen : mentionedIn(files, [...new Set([...usual.paths, ...contrary.paths, ...outer])]),
  };
}

/** From the nearest Makefile above the file. If that names no compiler, another may, whose target is then a guess. */
export function makeFacts(site: Site): Facts[] {
  const { files, path } = site;
  const written = (paths: string[]): string[] => paths.filter((each) => !GENERATED.test(files.text(each) ?? ''));
  const read = (origin: string, outer: readonly string[]): Facts[] =>
    [files.derive(origin, path, () => factsOf(site, origin, outer)) ?? []].flat();
  const [nearest, ...outer] = written(site.filesNamed(MAKEFILE));
  const own = nearest === undefined ? [] : read(nearest, outer);
  if (own[0]?.compiler) return own;
  const others = nearest === undefined ? written(site.filesNamed(MAKEFILE, MAKE_FOLDER)) : outer;
  const [other] = others
    .slice(0, 1)
    .flatMap((origin) => read(origin, []))
    .filter(({ compiler }) => compiler);
  if (!other) return own;
  const reason = `\`${basename(other.directory)}/${basename(other.origin!)}\` is assumed to build the file. ${GIVE_FLAGS}`;
  return [
    ...own,
    { ...other, isComplete: false, doubt: { reason, alternatives: [{ flags: [] }, ...other.doubt!.alternatives] } },
  ];
}
