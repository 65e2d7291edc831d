// Packs the built extension into a .vsix: arraysmith.vsix, or the path given.
import fs from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';

const MAX_BYTES = 3_000_000;

const root = path.resolve(import.meta.dirname, '..');
const packagePath = path.resolve(process.argv[2] ?? path.join(root, 'arraysmith.vsix'));
await createVSIX({ cwd: root, packagePath, dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false });

const { size } = fs.statSync(packagePath);
if (size > MAX_BYTES) throw new Error(`The package has ${size} bytes, and may have ${MAX_BYTES}.`);
console.log(`\nInstall it with:  code --install-extension ${path.relative('.', packagePath)}`);
console.log('or run "Extensions: Install from VSIX…" in VS Code. Then open examples/slots.c.');
