// A rule's entry in the manual, for a report that is read where the manual is not installed.
import manual from '../../../../docs/rules.md?raw';

/** GitHub's limit for a rule's description. */
const LONGEST_DESCRIPTION = 1024;

interface RuleHelp {
  readonly description: string;
  readonly text: string;
  readonly markdown: string;
}

export function ruleHelp(code: string, summary: string): RuleHelp {
  const [, section] = manual.replaceAll('\r', '').split(`\n## ${code}\n`);
  // Its links lead to other pages of the manual.
  const entry = section.split('\n## ')[0].replace(/\[([^\]]+)\]\(([\w-]+\.md|#)[\w#-]*\)/g, '$1');
  const markdown = `${entry.trim()}\n\nTo silence a finding, end its line with \`// arraysmith-ignore ${code}\`.`;
  const [opening] = markdown.split('\n\n');
  return {
    description: wholeSentences(`${summary}. ${opening.replaceAll('\n', ' ')}`),
    text: markdown.replace(/^```.*\n/gm, ''),
    markdown,
  };
}

function wholeSentences(text: string): string {
  return text.length <= LONGEST_DESCRIPTION ? text : text.slice(0, text.lastIndexOf('. ', LONGEST_DESCRIPTION - 1) + 1);
}
