/** The flags that take no path and define no macro, in GCC's spelling. Of several that disagree, the last wins. */
export class Switches {
  constructor(readonly flags: readonly string[]) {}

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  last(pattern: RegExp): RegExpExecArray | undefined {
    const flag = this.flags.findLast((candidate) => pattern.test(candidate));
    return flag === undefined ? undefined : (pattern.exec(flag) ?? undefined);
  }

  /** What follows a prefix such as `-mcpu=`. */
  value(prefix: string): string | undefined {
    return this.flags.findLast((flag) => flag.startsWith(prefix))?.slice(prefix.length);
  }

  /** For `-fx`: true after `-fx`, false after `-fno-x`. */
  toggle(flag: string): boolean | undefined {
    const opposite = `${flag.slice(0, 2)}no-${flag.slice(2)}`;
    const last = this.flags.findLast((candidate) => candidate === flag || candidate === opposite);
    return last === undefined ? undefined : last === flag;
  }
}
