import fs from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const RULE = '-'.repeat(80);

function notice(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const licenseFile = fs.readdirSync(folder).find((file) => /^(licen[sc]e|copying)/i.test(file));
  if (!licenseFile) throw new Error(`${name} is bundled, but ships no licence text to pass on`);
  return `${RULE}\n${name} ${version} (${license})\n${RULE}\n\n${fs.readFileSync(path.join(folder, licenseFile), 'utf8').trim()}\n`;
}

/** The licence of every package that one of these files belongs to. */
export function thirdPartyNotices(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []));
  const notices = new Set([...folders].map(notice).sort());
  return ['Arraysmith includes the following software.\n', ...notices].join('\n');
}
