import type { ArraySummary } from '../../../server/src/service/protocol';
import type { Server } from '../server';
import { askValues, promptTitle, type Prompt } from './askValues';
import { writeValues } from './writeValues';

export const FILL_PROMPTS = {
  value: {
    title: 'Fill with Value',
    explanation: 'One value for all: a number, a name from the file, {"key", 0}, min, max, nan or inf.',
    example: '',
  },
  range: {
    title: 'Fill with Range',
    explanation: "Both ends included: 1..100, 'a'..'z' or 10, 8, ..., -4. With no end, as many as fit.",
    example: '0..',
  },
  formula: {
    title: 'Generate Table from Formula',
    explanation: 'A C expression of the indices i, j, k and the length n, such as round(1000 * sin(2 * pi * i / n)).',
    example: 'i * i',
  },
} satisfies Record<string, Prompt>;

/** One prompt, then the edit in the preferred or best style. */
export async function fill(server: Server, summary: ArraySummary, prompt: Prompt): Promise<void> {
  const destination = { array: summary.array };
  const values = await askValues(server, destination, { ...prompt, title: promptTitle(prompt.title, summary) });
  if (values !== undefined) await writeValues(server, destination, values);
}
