// The requests that put values into an array, or into a table that is still to be declared.
import type { ArrayModel } from '../arrays/model';
import type { Unit } from '../arrays/unit';
import { Refusal } from '../base/refusal';
import { generate, type Generated, previewFor, sequenceFor } from '../generate/generate';
import { NewTable } from '../generate/newTable';
import { type Reading, readingsOfClipboard, readingsOfFile } from '../generate/readings';
import type { GenerateOptions } from '../generate/request';
import { orRefusal } from '../generate/style';
import { referencedArray } from './arrays';
import type { Destination, SourceChoice } from './protocol';
import type { Service, Snapshot } from './service';

export class Filling {
  readonly snapshot: Snapshot;
  private readonly options: GenerateOptions;
  private readonly subject: ArrayModel | NewTable;

  /** Refuses an array that is gone, and a name or a place that a new table cannot have. */
  constructor(service: Service, destination: Destination) {
    this.snapshot = service.snapshot('array' in destination ? destination.array.uri : destination.uri);
    const { unit, document, generateOptions } = this.snapshot;
    this.options = { ...generateOptions, clipboard: destination.clipboard };
    this.subject =
      'array' in destination
        ? referencedArray(unit, destination.array.id)
        : new NewTable(unit, document.offsetAt(destination.position), destination.declarator, this.options);
  }

  preview(values: string): string {
    const { unit, array, head } = this.arrayFor(values);
    const preview = previewFor(unit, array, values, this.options);
    return head ? `${head} = ${preview}` : preview;
  }

  picture(values: string): string | null {
    const { unit, array } = this.arrayFor(values);
    return sequenceFor(unit, array, values, this.options).picture?.() ?? null;
  }

  /** Those that fit come first. */
  choices(file: string | undefined): SourceChoice[] {
    const readings =
      file === undefined ? readingsOfClipboard(this.options.clipboard ?? '') : readingsOfFile(this.snapshot.unit, file);
    const choices: SourceChoice[] = [];
    for (const reading of readings) if (!(reading.isSecondBest && choices[0].fits)) choices.push(this.choiceOf(reading));
    return choices.sort((a, b) => Number(b.fits) - Number(a.fits));
  }

  generate(values: string, style: string | undefined): Generated {
    const { subject, snapshot, options } = this;
    return subject instanceof NewTable ? subject.generate(values) : generate(snapshot.unit, subject, values, style, options);
  }

  private choiceOf({ title, name, specs }: Reading): SourceChoice {
    let refused: SourceChoice | undefined;
    for (const values of specs) {
      const preview = orRefusal(() => this.preview(values));
      if (!(preview instanceof Refusal)) return { title, name, values, preview, fits: true };
      refused ??= { title, name, values, preview: preview.message, fits: false };
    }
    return refused!;
  }

  private arrayFor(values: string): { unit: Unit; array: ArrayModel; head?: string } {
    return this.subject instanceof NewTable
      ? this.subject.declaredFor(values)
      : { unit: this.snapshot.unit, array: this.subject };
  }
}
