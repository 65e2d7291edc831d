import type { Block, HoverContent, Theme } from '../hoverRecord';
import { visible } from '../safeText';
import { layoutImage, plotImage } from './images';
import { blockLines } from './plainText';

/** Whatever could begin markup, HTML, a list, an icon or a bare link. */
const MARKUP = /[\\`*[\]<>&~|$#!@]|(?<![a-z\d])_|_(?![a-z\d])|:(?=\S)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/gi;
const ABOUT_BUILD = /arraysmith\.(flags|json)|is assumed|are assumed|taken as not defined|depends on the build\./;

export interface MarkdownOptions {
  /** Without a theme, pictures are drawn in text. */
  readonly theme?: Theme;
  /** The URI that opens the inspector. */
  readonly inspectLink?: string;
  /** The URI that shows the build settings. */
  readonly settingsLink?: string;
  /** Without it, a place is only named. */
  readonly uriOf?: (path: string) => string;
}

export function toMarkdown(content: HoverContent, { theme, inspectLink, settingsLink, uriOf }: MarkdownOptions = {}): string {
  const { head, element, facts, links = [], warnings, remarks, blocks } = content;
  const places = links.map(({ verb, label, path, line }) => {
    const text = prose(label.replaceAll('`', "'"));
    return `${verb} ${uriOf ? `[${text}](${asDestination(uriOf(path))}#L${line})` : text}.`;
  });
  const link = inspectLink ? [`[Inspect](${asDestination(inspectLink)} "Show every value and byte")`] : [];
  const linked = settingsLink ? warnings.findLastIndex((warning) => ABOUT_BUILD.test(warning)) : -1;
  // Editors put no space between two code blocks, so a rule parts them.
  const shown = blocks.map((block) => blockMarkdown(block, theme)).filter((part) => part !== '');
  return [
    fenced(element ? [head, element] : [head], 'cpp'),
    [...facts.map(prose), ...link].join(' · '),
    ...warnings.map((warning, at) => `⚠ ${prose(warning)}${at === linked ? ` [Show Build Settings](${settingsLink})` : ''}`),
    // A hover is low, so the places share a line with the first remark.
    [...remarks.slice(0, 1).map(prose), ...places].join(' '),
    ...remarks.slice(1).map(prose),
    ...shown.flatMap((part, at) => (part.startsWith('`') && shown[at - 1]?.startsWith('`') ? ['---', part] : [part])),
  ]
    .filter((part) => part !== '')
    .join('\n\n');
}

function asDestination(uri: string): string {
  return uri.replaceAll('(', '%28').replaceAll(')', '%29');
}

function blockMarkdown(block: Block, theme: Theme | undefined): string {
  // C's grammar would paint a range such as `[1..99]` as an error.
  const isColoured = block.kind === 'text' && block.isCode && !block.lines.some((line) => /\d\.\.\d/.test(line));
  if (block.kind === 'text' || !theme) return fenced(blockLines(block), isColoured ? 'c' : 'text');
  const svg = block.kind === 'plot' ? plotImage(block, theme) : layoutImage(block, theme);
  return `![${block.kind === 'plot' ? 'Plot of the values' : 'Layout of one element'}](data:image/svg+xml;base64,${btoa(svg)})`;
}

/** The fence is longer than any run of backticks inside it. */
function fenced(lines: readonly string[], language: string): string {
  if (lines.length === 0) return '';
  const body = lines.map(visible).join('\n');
  const fence = '`'.repeat(Math.max(2, ...(body.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}${language}\n${body}\n${fence}`;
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
