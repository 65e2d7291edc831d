import type { CancellationToken, Connection, InitializeParams } from 'vscode-languageserver/node';
import { NOTIFICATIONS } from '../service/protocol';
import { Service } from '../service/service';
import { TrustedCompilers } from '../system/compilers';
import { DiskHost } from '../system/diskHost';
import { pathOfUri, uriOfPath } from '../system/nativePaths';
import { Background } from './background';
import { Client } from './client';
import { Diagnostics } from './diagnostics';
import { LSPErrorCodes, ResponseError } from './library';

type Handler<Params, Result> = (params: Params, token: CancellationToken) => Result | Promise<Result>;

const STALE_NOTICE_MILLISECONDS = 100;
const PATIENCE_MILLISECONDS = 400;

/** Undefined if the work takes longer. It is not stopped. */
function within<T>(milliseconds: number | undefined, work: Promise<T>): Promise<T | undefined> {
  if (milliseconds === undefined) return work;
  let timer: NodeJS.Timeout;
  const late = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, milliseconds, undefined)));
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

export function throwIfCancelled(token: CancellationToken): void {
  if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}

/** The parts that every handler works with, from `initialize` to the end. */
export class Session {
  readonly client: Client;
  private readonly host = new DiskHost();
  readonly compilers = new TrustedCompilers(this.host, () => this.service.reload([]));
  readonly service: Service = new Service(this.host, { pathOfUri, uriOfPath }, (uris) => this.refresh(uris), this.compilers);
  readonly background = new Background(process.stdin, () => this.service.tidy());
  readonly diagnostics: Diagnostics;
  /** Settles when requests can be answered. */
  private ready = Promise.resolve();
  private staleNotice: NodeJS.Timeout | undefined;

  constructor(
    readonly connection: Connection,
    params: InitializeParams,
  ) {
    this.client = new Client(connection, params);
    this.diagnostics = new Diagnostics(this.client, this.service, this.background);
  }

  /** Holds requests back until the work is done, so that none is answered from settings that are out of date. */
  waitFor(work: () => Promise<void>): void {
    this.ready = this.ready.then(work).catch(this.client.logFault);
  }

  /** For what the user asked for: it waits for long work, and a failure is shown. */
  answer<Params, Result>(handler: Handler<Params, Result>): Handler<Params, Result> {
    return (params, token) =>
      this.respond(async () => {
        const result = await this.background.patiently(
          () => !token.isCancellationRequested,
          () => handler(params, token),
        );
        throwIfCancelled(token);
        return result as Result;
      }, token);
  }

  /**
   * For what the editor asks by itself: a failure is only logged.
   * @param meanwhile The answer where long work takes longer than anyone would wait. The work goes on until the file changes.
   */
  offer<Params extends { textDocument: { uri: string } }, Result>(
    handler: (params: Params) => Result | null,
    meanwhile?: (params: Params) => Result | null,
    patience = PATIENCE_MILLISECONDS,
  ): Handler<Params, Result | null> {
    return (params, token) =>
      this.respond(async () => {
        const { uri } = params.textDocument;
        const document = this.service.openDocument(uri);
        const isCurrent = (): boolean => this.service.openDocument(uri) === document;
        const work = this.background.patiently(
          () => isCurrent() && !token.isCancellationRequested,
          () => handler(params),
        );
        const result = await within(meanwhile ? patience : undefined, work.catch(this.logged));
        throwIfCancelled(token);
        try {
          return result === undefined && meanwhile && isCurrent() ? meanwhile(params) : (result ?? null);
        } catch (error) {
          return this.logged(error);
        }
      }, token);
  }

  private async respond<Result>(work: () => Result | Promise<Result>, token: CancellationToken): Promise<Result> {
    await this.ready;
    throwIfCancelled(token);
    try {
      return await work();
    } catch (error) {
      throw this.client.failure(error);
    } finally {
      this.background.giveWay();
    }
  }

  private readonly logged = (error: unknown): null => {
    this.client.logFault(error);
    return null;
  };

  private refresh(uris: readonly string[]): void {
    for (const uri of uris) this.diagnostics.schedule(uri);
    if (uris.length === 0) return;
    clearTimeout(this.staleNotice);
    this.staleNotice = setTimeout(() => {
      const { client, connection } = this;
      if (client.can.runCommands) client.notify(NOTIFICATIONS.invalidated, {});
      if (client.can.refreshHints) connection.languages.inlayHint.refresh().catch(client.logFault);
    }, STALE_NOTICE_MILLISECONDS);
  }
}
