import { env, InputBoxValidationSeverity, window } from 'vscode';
import { REQUESTS, type ArraySummary, type Destination } from '../../../server/src/service/protocol';
import { inert, messageOf } from '../format';
import type { Server } from '../server';
import { PicturePreview } from './picturePreview';

export interface Prompt {
  readonly title: string;
  readonly explanation: string;
  readonly example: string;
}

export function promptTitle(title: string, { name, type }: ArraySummary): string {
  return `${title} · ${name}: ${type}`;
}

/** Asks for text in the values language, showing the values or the fault as it is typed. */
export async function askValues(server: Server, destination: Destination, prompt: Prompt): Promise<string | undefined> {
  const picture = new PicturePreview(server, destination);
  const typed = await ask(prompt, async (text) => {
    const values = await asCopied(text);
    const preview = await server.request(REQUESTS.preview, { ...destination, values });
    picture.show(values);
    return preview;
  }).finally(() => picture.dispose());
  return typed && asCopied(typed);
}

/** A prompt turns the line breaks of a pasted column into spaces, after which `5 -2` would be a subtraction. */
async function asCopied(text: string): Promise<string> {
  if (!/^[-+−\d\s.,e]+\s[-+−]?[\d.][-+−\d\s.,e]*$/i.test(text) || /, |\.\./.test(text)) return text;
  const copied = await env.clipboard.readText();
  const [own, theirs] = [text, copied].map((each) => each.trim().replace(/\s+/g, ' '));
  return own === theirs ? copied : text;
}

/** Only text that passes is accepted. @param check Gives a preview, or fails with the reason. */
export function ask(prompt: Prompt, check: (text: string) => Promise<string | void>): Promise<string | undefined> {
  const box = window.createInputBox();
  box.title = prompt.title;
  box.prompt = inert(prompt.explanation);
  box.value = prompt.example;
  box.ignoreFocusOut = true;

  async function preview(typed: string): Promise<boolean> {
    if (typed.trim() === '') {
      box.validationMessage = undefined;
      return false;
    }
    const { valid, text } = await check(typed).then(
      (text) => ({ valid: true, text }),
      (error) => ({ valid: false, text: messageOf(error) }),
    );
    if (typed !== box.value) return false;
    // A message takes the explanation's place, so a preview repeats it.
    const shown = { message: inert(`${text}\u2003—\u2003${prompt.explanation}`), severity: InputBoxValidationSeverity.Info };
    box.validationMessage = !text ? undefined : valid ? shown : inert(text);
    return valid;
  }

  return new Promise((resolve) => {
    box.onDidChangeValue(preview);
    box.onDidAccept(async () => {
      if (!(await preview(box.value))) return;
      resolve(box.value.trim());
      box.hide();
    });
    box.onDidHide(() => {
      resolve(undefined);
      box.dispose();
    });
    box.show();
    void preview(box.value);
  });
}
