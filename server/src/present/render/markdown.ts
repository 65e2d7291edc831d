import type { HoverContent, TextBlock, Theme } from '../hoverRecord';
import { visible } from '../safeText';
import { arrange, type Arrangement } from './arrange';
import { layoutImage, plotImage } from './images';
import { pictureLines } from './plainText';
import { tilesImage } from './tiles';

/** Whatever could begin markup, HTML, a list, an icon or a bare link. */
const MARKUP = /[\\`*[\]<>&~|$#!@]|(?<![a-z\d])_|_(?![a-z\d])|:(?=\S)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/gi;
const ABOUT_BUILD = /arraysmith\.(flags|json)|is assumed|are assumed|taken as not defined|depends on the build\./;

const [INSPECT, LIST_ALL, SETTINGS] = ['Inspect', 'List all', 'Show Build Settings'];
const DESCRIPTIONS = {
  plot: 'Curve of the values',
  layout: 'Layout of one element',
  glyphs: 'The values as pixels',
  colours: 'The values as pixels',
  heat: 'Heat map of the values',
  boards: 'The values as boards, with bit 0 at the bottom left',
};

export interface MarkdownOptions {
  /** A client that tells its theme shows images and HTML tables. For the others, a curve is drawn in text. */
  readonly theme?: Theme;
  /** The URI that opens the inspector. */
  readonly inspectLink?: string;
  /** The URI that lists every value. */
  readonly listLink?: string;
  /** The URI that shows the build settings. */
  readonly settingsLink?: string;
  /** Without it, a place is only named. */
  readonly uriOf?: (path: string) => string;
}

export function toMarkdown(
  content: HoverContent,
  { theme, inspectLink, listLink, settingsLink, uriOf }: MarkdownOptions = {},
): string {
  const { head, element, facts, links = [], warnings, remarks, body } = content;
  const isAboutBuild = settingsLink !== undefined && warnings.some((warning) => ABOUT_BUILD.test(warning));
  const added = {
    facts: ` · ${INSPECT} · ${LIST_ALL}`,
    warning: `${isAboutBuild ? ` ${SETTINGS}` : ''}${warnings.length > 1 ? moreText(warnings.length) : ''}`,
    remark: links.map(({ verb, label }) => ` ${verb} ${label}.`).join(''),
  };
  const arrangement = arrange(content, added, theme !== undefined);
  const { warningsAbove, remarksAbove, values } = arrangement;
  const actions = [
    ...(inspectLink ? [`[${INSPECT}](${asDestination(inspectLink)} "Browse the values, bytes and pictures")`] : []),
    ...(listLink && values?.isAbridged ? [`[${LIST_ALL}](${asDestination(listLink)} "List every value as text")`] : []),
  ];
  const places = links.map(({ verb, label, path, line }) => {
    const text = prose(label.replaceAll('`', "'"));
    return `${verb} ${uriOf ? `[${text}](${asDestination(uriOf(path))}#L${line})` : text}.`;
  });
  const warningLines = (some: readonly string[]): string => some.map((warning) => `⚠ ${prose(warning)}`).join('  \n');
  const later = warnings.slice(warningsAbove);
  return [
    fenced({ lines: element ? [head, element] : [head], isCode: true }, 'cpp'),
    [...facts.map(prose), ...actions].join(' · '),
    warningLines(warnings.slice(0, warningsAbove)) +
      (later.length > 0 ? moreText(later.length) : '') +
      (isAboutBuild ? ` [${SETTINGS}](${settingsLink})` : ''),
    [...remarks.slice(0, remarksAbove).map(prose), ...places].join(' '),
    ...bodyParts(arrangement, theme),
    warningLines(later),
    remarks.slice(remarksAbove).map(prose).join(' '),
    ...(theme ? [] : [fenced({ lines: pictureLines(body?.picture) })]),
    ...(body?.details ?? []).map((block) => fenced(block)),
  ]
    .filter((part) => part !== '')
    .flatMap((part, at, all) => (isCode(part) && at > 1 && isCode(all[at - 1]) ? ['---', part] : [part]))
    .join('\n\n');
}

function moreText(count: number): string {
  return ` (${count} more below)`;
}

/** Editors put no space between two blocks of code, so a rule has to part them. */
function isCode(part: string): boolean {
  return /^(```|<table>)/.test(part);
}

function bodyParts({ values, bytes, picture: placed }: Arrangement, theme: Theme | undefined): string[] {
  const [valuesPart, bytesPart] = [fenced(values ?? { lines: [] }), fenced({ lines: bytes })];
  if (!placed || !theme) return [valuesPart, bytesPart];
  const { picture, box, isBeside } = placed;
  const svg =
    picture.kind === 'plot'
      ? plotImage(picture, box, theme)
      : picture.kind === 'layout'
        ? layoutImage(picture, box, theme)
        : tilesImage(picture, box, theme);
  const [description, source] = [DESCRIPTIONS[picture.kind], `data:image/svg+xml;base64,${btoa(svg)}`];
  if (!isBeside) return [valuesPart, bytesPart, `![${description}](${source})`];
  const image = `<img align="right" alt="${description}" title="${description}" src="${source}">`;
  return [`<table><tr><td>\n\n${valuesPart}\n\n</td><td width="10"></td><td>${image}</td></tr></table>`, bytesPart];
}

function asDestination(uri: string): string {
  return uri.replaceAll('(', '%28').replaceAll(')', '%29');
}

/** The fence is longer than any run of backticks inside it. */
function fenced({ lines, isCode }: TextBlock, language = 'c'): string {
  if (lines.length === 0) return '';
  // C's grammar would paint a range such as `[1..99]` as an error.
  const isColoured = isCode && (language !== 'c' || !lines.some((line) => /\d\.\.\d/.test(line)));
  const body = lines.map(visible).join('\n');
  const fence = '`'.repeat(Math.max(2, ...(body.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}${isColoured ? language : 'text'}\n${body}\n${fence}`;
}

/** Keeps what is in backticks as code. Escapes the rest. */
function prose(sentence: string): string {
  const escaped = (text: string): string => text.replace(MARKUP, '\\$&');
  return visible(sentence)
    .trim()
    .split(/(?<!`)(`[^`]+`)(?!`)/)
    .map((part, index) => (index % 2 ? part : escaped(part)))
    .join('');
}
