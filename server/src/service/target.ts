import { basename } from '../base/paths';
import { TARGET_CHOICES } from '../targets/triples';
import type { TargetStatus } from './protocol';
import type { Service } from './service';

export function targetStatus(service: Service, uri: string): TargetStatus {
  const { target, origin, assumes } = service.configurationOf(uri);
  const project = origin ? `The flags come from ${basename(origin)}.` : 'No build settings were found.';
  const source = service.settingsOf(uri).target === '' ? project : 'The setting arraysmith.target names it.';
  return {
    name: target.name,
    origin: [source, ...assumes].join(' '),
    choices: TARGET_CHOICES.map(({ name, label }) => ({ name, description: label })),
  };
}
