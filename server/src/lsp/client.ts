import type { Connection, InitializeParams } from 'vscode-languageserver/node';
import { Refusal, reasonOf } from '../base/refusal';
import type { InitializationOptions, Message, ThemeKind } from '../service/protocol';
import { LSPErrorCodes, MessageType, ResponseError, ShowMessageNotification } from './library';

/** The editor at the other end, and what it said it can do. */
export class Client {
  theme: ThemeKind | undefined;
  readonly can;
  private readonly problemsShown = new Set<string>();

  constructor(
    readonly connection: Connection,
    { capabilities, initializationOptions }: InitializeParams,
  ) {
    const { workspace, textDocument } = capabilities ?? {};
    const { theme, commands } = (initializationOptions ?? {}) as InitializationOptions;
    const codeAction = textDocument?.codeAction;
    this.theme = theme;
    this.can = {
      runCommands: commands === true,
      showMarkdown: textDocument?.hover?.contentFormat?.includes('markdown') === true,
      resolveEdits: codeAction?.dataSupport === true && codeAction.resolveSupport?.properties.includes('edit') === true,
      checkVersions: workspace?.workspaceEdit?.documentChanges === true,
      confirmEdits: workspace?.workspaceEdit?.changeAnnotationSupport !== undefined,
      giveSettings: workspace?.configuration === true,
      registerForSettings: workspace?.didChangeConfiguration?.dynamicRegistration === true,
      watchFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
      watchOutside:
        workspace?.didChangeWatchedFiles?.dynamicRegistration === true &&
        workspace.didChangeWatchedFiles.relativePatternSupport === true,
      refreshHints: workspace?.inlayHint?.refreshSupport === true,
    };
  }

  notify<Params>({ method }: Message<Params>, params: Params): void {
    this.connection.sendNotification(method, params).catch(this.logFault);
  }

  readonly logFault = (error: unknown): void => {
    if (!(error instanceof Refusal)) {
      this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : reasonOf(error));
    }
  };

  /** What a request fails with; its message is shown to the user. */
  failure(error: unknown): ResponseError {
    if (error instanceof ResponseError) return error;
    this.logFault(error);
    return new ResponseError(LSPErrorCodes.RequestFailed, reasonOf(error));
  }

  /** Each is shown once, however many files meet it. */
  showProblems(problems: readonly string[]): void {
    for (const message of problems.filter((problem) => !this.problemsShown.has(problem))) {
      this.problemsShown.add(message);
      // A zero-width space keeps quoted text from becoming a link.
      const params = { type: MessageType.Warning, message: message.replaceAll('](', ']\u200b(') };
      this.connection.sendNotification(ShowMessageNotification.method, params).catch(this.logFault);
    }
  }
}
