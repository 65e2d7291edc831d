// What the text of a Makefile, a `CMakeLists.txt` or another build file says.
import type { Facts } from '../facts';
import type { Site } from '../site';
import { cmakeFacts } from './cmake/cmake';
import { makeFacts } from './make/make';
import { mentionedIn } from './mentions';

const OTHER_BUILD_FILE =
  /^(meson\.build|SCons(truct|cript)|configure\.ac|Makefile\.am|BUILD(\.bazel|\.gn)?|Kbuild|Kconfig.*|xmake\.lua|premake5\.lua|(rules|component|Android)\.mk|build\.(sh|bat|zig))$|\.(vcxproj|pro|gyp|code-workspace)$/;
const FIRMWARE_FILE =
  /^(prj\.conf|west\.yml|mbed_app\.json|idf_component\.yml|library\.properties)$|\.(uvproj|ewp|emProject|syscfg|mcp)$|flash.*\.ld$/i;
const FIRMWARE_TEXT =
  /^\s*(pico_sdk_init|idf_component_register|find_package\s*\(\s*Zephyr|set\s*\(\s*CMAKE_SYSTEM_NAME\s+Generic|(MCU|BOARD_TAG|F_CPU)\s*[:?]?=)/m;

/** The nearer first. */
export function buildFileFacts(site: Site): Facts[] {
  const read = [...makeFacts(site), ...cmakeFacts(site)];
  const others = site.filesNamed(OTHER_BUILD_FILE).concat(site.filesNamed(FIRMWARE_FILE));
  return [
    ...read.sort((a, b) => site.levelOf(a.origin!) - site.levelOf(b.origin!)),
    ...(others.length > 0 ? [{ directory: site.root, flags: [], mayDefine: mentionedIn(site.files, others) }] : []),
  ];
}

/** A file which shows that the project is for a microcontroller, though not for which. */
export function signOfFirmware(site: Site): string | undefined {
  const buildFiles = [
    ...site.filesNamed(/^(CMakeLists\.txt|GNUmakefile|[Mm]akefile)$|\.cmake$/),
    ...site.filesNamed(/(toolchain|arm|avr|gcc).*\.cmake$/i, /^cmake$/),
  ];
  const [own] = [...site.filesNamed(FIRMWARE_FILE), ...site.filesNamed(/\.ewp$/, /^(EWARM|IAR)/i)];
  const mplab = site.projectFolders.find((folder) => folder.endsWith('.X'));
  return own ?? mplab ?? buildFiles.find((path) => FIRMWARE_TEXT.test(site.files.text(path) ?? ''));
}
