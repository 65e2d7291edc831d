// The words for where a table's values come from, beyond its own declaration.
import type { Unit } from '../arrays/unit';
import { basename } from '../base/paths';
import { Change } from '../program/changes';
import { qualifiedNameOf } from '../program/linkage';
import { ownersOf, type Owner, type Writer } from '../program/mentions';
import { isMain, type Stretch } from '../program/order';
import { isWhole } from '../program/stretches';
import type { Filled, Life } from '../program/tables';
import { quoted } from '../types/unknown';
import type { Link } from './hoverRecord';
import { listedUpTo } from './layoutText';
import { lineOf, placeOf } from './places';

const NAMED_WRITERS = 3;

export function nameOfOwner({ function: site, name }: Owner): string {
  if (!site) return name;
  // A constructor is known by its class.
  return qualifiedNameOf(site).replace(/(^|::)(\w+)::\2$/, '$1$2');
}

function stretchText(stretch: Stretch): string {
  const { owner, end } = stretch;
  const name = nameOfOwner(owner);
  if (!owner.function) return `the initializer of ${quoted(name)}`;
  return isWhole(stretch) ? quoted(`${name}()`) : `line ${lineOf(owner.unit, end - 1)} of ${quoted(name)}`;
}

/** "After `crc_init()`". */
export function afterText({ after, stretch }: Filled): string {
  const earlier = after.filter(({ owner }) => owner.id !== stretch.owner.id);
  return `After ${listedUpTo([...earlier, stretch].map(stretchText), Infinity)}`;
}

function writersText(writers: readonly Writer[]): { names: string; isOne: boolean } {
  const names = ownersOf(writers).map((owner) => quoted(nameOfOwner(owner)));
  return { names: listedUpTo(names, NAMED_WRITERS), isOne: names.length === 1 };
}

/** Empty where nothing writes it. */
export function lifeRemarks({ filled, writers, reason }: Life): string[] {
  const sure = writers.filter(({ change }) => change & Change.Writes);
  const { names, isOne } = writersText(sure.length > 0 ? sure : writers);
  const verb = `${names} ${sure.length > 0 ? 'write' : 'hand'}${isOne ? 's' : ''} it${sure.length > 0 ? '' : ' to other code'}`;
  if (filled) return [`${afterText(filled)}${writers.length > 0 ? `; ${names} may change it later` : ''}.`];
  if (writers.length === 0) return reason ? [`These are its initial values. What writes it is not known. ${reason.reason}`] : [];
  return [
    `These are its initial values; ${verb} at run time.${reason && ownersOf(sure).length === 1 ? ` ${reason.reason}` : ''}`,
  ];
}

export function linkTo(unit: Unit, token: number, verb: string): Link {
  const { path } = placeOf(unit, token).file;
  const line = lineOf(unit, token);
  return { verb, label: `${basename(path)}:${line}`, path, line };
}

/** The function's name, or in `main` the first statement that matters. */
export function placeOfFilled({ stretch: { owner }, token }: Filled): Link {
  const name = isMain(owner) ? undefined : owner.function?.declarator.name;
  return linkTo(owner.unit, name?.last.token ?? token, 'Filled in');
}
