/** Remembers one answer for each owner, which is enough for a cursor that moves about inside one declaration. */
export class LastAnswer<Owner extends object, Answer> {
  private readonly answers = new WeakMap<Owner, { readonly key: string; readonly answer: Answer }>();

  /** @param question Compared as JSON. */
  to(owner: Owner, question: unknown, work: () => Answer): Answer {
    const key = JSON.stringify(question);
    let last = this.answers.get(owner);
    if (last?.key !== key) this.answers.set(owner, (last = { key, answer: work() }));
    return last.answer;
  }
}
