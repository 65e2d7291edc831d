// Fill from Clipboard, Fill from File… and New Table…
import { env, ThemeIcon, Uri, window, type QuickPickItem } from 'vscode';
import { REQUESTS, type ArraySummary, type Destination, type SourceChoice } from '../../../server/src/service/protocol';
import type { Place } from '../chooseArray';
import { inert } from '../format';
import type { Server } from '../server';
import { ask, askValues, promptTitle } from './askValues';
import { chooseFile, nameInRecipe } from './chooseFile';
import { ANY_VALUES } from './generateValues';
import { PicturePreview } from './picturePreview';
import { writeValues } from './writeValues';

/** An array to fill, or the place for a new one. */
export type Subject = ArraySummary | Place;

const NEW_TABLE = 'New Table';
const OPTIONS = {
  image: 'You may add invert, dither or threshold=N.',
  other: 'Columns go by heading or number. You may add heading=ROW, last=ROW, decimal="," or delimiter=";".',
};

function titleFor(command: string, subject: Subject): string {
  return 'array' in subject ? promptTitle(command, subject) : NEW_TABLE;
}

function sourceOf(subject: Subject): Uri {
  return Uri.parse('array' in subject ? subject.array.uri : subject.uri);
}

export async function fillFromClipboard(server: Server, subject: Subject): Promise<void> {
  const clipboard = await env.clipboard.readText();
  if (clipboard.trim() === '') throw new Error('The clipboard holds no text. Copy some cells or numbers first.');
  await fillFrom(server, subject, titleFor('Fill from Clipboard', subject), { clipboard });
}

export async function fillFromFile(server: Server, subject: Subject, given?: Uri): Promise<void> {
  const title = titleFor('Fill from File', subject);
  const chosen = given ?? (await chooseFile(sourceOf(subject), title));
  const file = chosen && (await nameInRecipe(sourceOf(subject), chosen));
  if (file) await fillFrom(server, subject, title, { file });
}

export async function newTable(server: Server, place: Place): Promise<void> {
  await server.request(REQUESTS.checkDestination, { ...place, declarator: '' });
  const sources = [
    { label: 'From the clipboard', detail: 'Cells of a spreadsheet, or a list of numbers', fill: fillFromClipboard },
    { label: 'From a file…', detail: 'A CSV file, a PNG or BMP picture, or raw bytes', fill: fillFromFile },
    { label: 'From a range, formula or preset…', detail: 'Such as 1..100, i * i or crc(CRC-32)', fill: fromTypedValues },
  ];
  await (await window.showQuickPick(sources, { title: NEW_TABLE, placeHolder: 'Where are the values?' }))?.fill(server, place);
}

async function fromTypedValues(server: Server, place: Place): Promise<void> {
  const explanation =
    'A name. A formula needs a length too: levels[256]. The type is the smallest that fits, unless you give one.';
  const declarator = await ask({ title: NEW_TABLE, explanation, example: '' }, (typed) =>
    server.request(REQUESTS.checkDestination, { ...place, declarator: typed }),
  );
  if (!declarator) return;
  const destination = { ...place, declarator };
  const values = await askValues(server, destination, {
    title: `${NEW_TABLE} · ${declarator}`,
    explanation: ANY_VALUES,
    example: '',
  });
  if (values) await writeValues(server, destination, values);
}

async function fillFrom(
  server: Server,
  subject: Subject,
  title: string,
  { clipboard, file }: { clipboard?: string; file?: string },
): Promise<void> {
  let destination: Destination = {
    ...('array' in subject ? { array: subject.array } : { ...subject, declarator: '' }),
    clipboard,
  };
  const choice = await choose(server, destination, title, await server.request(REQUESTS.choices, { ...destination, file }));
  if (!choice) return;
  const isPicture = choice.values.startsWith('image(');
  if (!choice.fits && choice.values === clipboard) throw new Error(choice.preview);
  const prompt = { title, explanation: OPTIONS[isPicture ? 'image' : 'other'], example: choice.values };
  const values = isPicture || !choice.fits ? await askValues(server, destination, prompt) : choice.values;
  if (!values) return;
  if (!('array' in destination)) {
    const unnamed = destination;
    const explanation = 'Its name. To choose the type yourself, write that before it.';
    const declarator = await ask({ title, explanation, example: choice.name }, (typed) =>
      server.request(REQUESTS.preview, { ...unnamed, declarator: typed, values }),
    );
    if (!declarator) return;
    destination = { ...unnamed, declarator };
  }
  await writeValues(server, destination, values);
}

/** A choice that does not fit is listed with the reason, and can be amended. */
function choose(
  server: Server,
  destination: Destination,
  title: string,
  choices: readonly SourceChoice[],
): Promise<SourceChoice | undefined> {
  const picture = new PicturePreview(server, destination);
  const pick = window.createQuickPick<QuickPickItem & { choice: SourceChoice }>();
  Object.assign(pick, { title, placeholder: 'Choose what to take', matchOnDescription: true, ignoreFocusOut: true });
  pick.items = choices.map((choice) => ({
    label: inert(choice.title),
    iconPath: new ThemeIcon(choice.fits ? 'check' : 'warning'),
    description: /^(?:image|csv|file)\("/.test(choice.values) ? inert(choice.values) : undefined,
    detail: inert(choice.preview),
    choice,
  }));
  return new Promise((resolve) => {
    pick.onDidChangeActive(([item]) => item?.choice.fits && picture.show(item.choice.values));
    pick.onDidAccept(() => {
      picture.dispose();
      resolve(pick.selectedItems[0]?.choice);
      pick.hide();
    });
    pick.onDidHide(() => {
      picture.dispose();
      resolve(undefined);
      pick.dispose();
    });
    pick.show();
  });
}
