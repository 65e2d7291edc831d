import { Cursor } from './cursor';
import type { Tokens } from './tokens';
import type { Code, InitDeclarator, NameScope, SimpleDeclaration, Specifiers, TemplateHead } from './tree';

/** A declaration whose end is known, and which is parsed on first use. Its members are getters, so a spread does not copy them. */
export abstract class DeferredDeclaration implements SimpleDeclaration {
  private parsed: SimpleDeclaration | undefined = undefined;
  private readonly tokens: Tokens;
  private readonly names: NameScope;
  private readonly depth: number;

  constructor(
    readonly start: number,
    readonly end: number,
    { tokens, names, depth }: Cursor,
  ) {
    this.tokens = tokens;
    this.names = names;
    this.depth = depth;
  }

  get kind(): 'simple' {
    return 'simple';
  }

  get heads(): readonly TemplateHead[] {
    return this.whole().heads;
  }

  get constraints(): readonly Code[] {
    return this.whole().constraints;
  }

  get specifiers(): Specifiers {
    return this.whole().specifiers;
  }

  get declarators(): readonly InitDeclarator[] {
    return this.whole().declarators;
  }

  protected abstract parse(cursor: Cursor): SimpleDeclaration;

  private whole(): SimpleDeclaration {
    return (this.parsed ??= this.parse(new Cursor(this.tokens, this, this.names, this.depth)));
  }
}
