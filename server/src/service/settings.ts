import type { Settings } from './protocol';

export const DEFAULT_SETTINGS: Settings = {
  flags: [],
  target: '',
  preferredStyle: 'auto',
  rowWidth: 0,
  inlayHints: false,
  rules: {},
};

const LEVELS: readonly unknown[] = ['error', 'warning', 'information', 'hint', 'off'];

/** An editor passes on whatever its user wrote. A value of the wrong type leaves the default. */
export function settingsFrom(section: unknown): Settings {
  const { flags, target, preferredStyle, rowWidth, inlayHints, rules } = Object(section) as Record<string, unknown>;
  return {
    flags: Array.isArray(flags) ? flags.filter((flag) => typeof flag === 'string') : DEFAULT_SETTINGS.flags,
    target: typeof target === 'string' ? target.trim() : DEFAULT_SETTINGS.target,
    preferredStyle: typeof preferredStyle === 'string' ? preferredStyle : DEFAULT_SETTINGS.preferredStyle,
    rowWidth: typeof rowWidth === 'number' && rowWidth >= 1 ? Math.floor(rowWidth) : DEFAULT_SETTINGS.rowWidth,
    inlayHints: inlayHints === true,
    rules: Object.fromEntries(
      Object.entries<Settings['rules'][string]>(Object(rules)).filter(([, level]) => LEVELS.includes(level)),
    ),
  };
}
