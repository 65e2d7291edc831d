import { InputBoxValidationSeverity, window } from 'vscode';
import { REQUESTS, type ArraySummary } from '../../../server/src/service/protocol';
import { inert, messageOf } from '../format';
import type { Server } from '../server';

export interface ValuesPrompt {
  readonly title: string;
  readonly explanation: string;
  readonly example: string;
}

export function promptTitle(title: string, { name, type }: ArraySummary): string {
  return `${title} · ${name}: ${type}`;
}

/** Asks for text in the values language, showing the values or the fault as it is typed. Only valid text is accepted. */
export function askValues(server: Server, summary: ArraySummary, prompt: ValuesPrompt): Promise<string | undefined> {
  const box = window.createInputBox();
  box.title = promptTitle(prompt.title, summary);
  box.prompt = inert(prompt.explanation);
  box.value = prompt.example;
  box.ignoreFocusOut = true;

  async function preview(values: string): Promise<boolean> {
    if (values.trim() === '') {
      box.validationMessage = undefined;
      return false;
    }
    const { valid, text } = await server.request(REQUESTS.preview, { array: summary.array, values }).then(
      (text) => ({ valid: true, text }),
      (error) => ({ valid: false, text: messageOf(error) }),
    );
    if (values !== box.value) return false;
    // A message takes the explanation's place, so a preview repeats it.
    box.validationMessage = valid
      ? { message: inert(`${text}\u2003—\u2003${prompt.explanation}`), severity: InputBoxValidationSeverity.Info }
      : inert(text);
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
