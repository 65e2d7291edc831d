import type { Diagnostic } from 'vscode-languageserver/node';
import { Refusal } from '../base/refusal';
import { Paused } from '../evaluate/run/longWork';
import type { Finding } from '../rules/check';
import type { Document } from '../service/document';
import type { Service, Snapshot } from '../service/service';
import { manualEntry } from '../system/manual';
import { pathOfUri, uriOfPath } from '../system/nativePaths';
import type { Background } from './background';
import type { Client } from './client';
import { DiagnosticSeverity } from './library';
import { tools } from './parts';

const PAUSE_MILLISECONDS = 250;
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toDiagnostic(document: Document, { code, severity, range, message, related }: Finding): Diagnostic {
  const codeDescription = { href: manualEntry(code) };
  const relatedInformation = related.map(({ place, message: note }) => {
    const { path, lines } = place.file;
    const elsewhere = { uri: uriOfPath(path), range: { start: lines.positionAt(place.start), end: lines.positionAt(place.end) } };
    return {
      location: path === document.path ? { uri: document.uri, range: document.rangeOf(place) } : elsewhere,
      message: note,
    };
  });
  const diagnostic = {
    range: document.rangeOf(range),
    severity: SEVERITIES[severity],
    code,
    codeDescription,
    source: 'arraysmith',
    message,
  };
  return related.length > 0 ? { ...diagnostic, relatedInformation } : diagnostic;
}

/** Publishes the findings of open files once typing pauses, and those of any file on request. */
export class Diagnostics {
  /** The latest check of each file that is still to finish. An earlier one stops when it sees that it is not the latest. */
  private readonly pending = new Map<string, NodeJS.Timeout>();
  /** Files in which a check of the workspace found something. Their findings stay when they are closed. */
  private readonly kept = new Set<string>();

  constructor(
    private readonly client: Client,
    private readonly service: Service,
    private readonly background: Background,
  ) {}

  schedule(uri: string): void {
    this.cancel(uri);
    if (!this.service.isOpen(uri) && !this.kept.has(uri)) return this.publish(uri, []);
    const timer = setTimeout(async () => {
      const isLatest = (): boolean => this.pending.get(uri) === timer;
      await this.background.run(() => this.refresh(uri), isLatest).catch(this.client.logFault);
      if (isLatest()) this.pending.delete(uri);
    }, PAUSE_MILLISECONDS);
    this.pending.set(uri, timer);
  }

  /** For files that changed on disk, or whose folder did. */
  scheduleKept(isChanged: (path: string) => boolean): void {
    for (const uri of this.kept) if (isChanged(pathOfUri(uri) ?? '')) this.schedule(uri);
  }

  /** Before a new check of the workspace, or when a folder leaves it. */
  clearKept(isGone: (path: string) => boolean = () => true): void {
    for (const uri of this.kept) {
      if (!isGone(pathOfUri(uri) ?? '')) continue;
      this.kept.delete(uri);
      if (!this.service.isOpen(uri)) this.schedule(uri);
    }
  }

  /** One file of a workspace check. Returns how many findings the Problems view lists for it. */
  *checkAndKeep(snapshot: Snapshot): Generator<void, number> {
    const { uri } = snapshot.document;
    const { diagnostics, waitsFor } = yield* this.collect(snapshot);
    if (waitsFor) throw waitsFor;
    if (diagnostics.length === 0) return 0;
    this.kept.add(uri);
    if (!this.service.isOpen(uri)) this.publish(uri, diagnostics);
    return diagnostics.filter(({ severity }) => severity !== DiagnosticSeverity.Hint).length;
  }

  private cancel(uri: string): void {
    clearTimeout(this.pending.get(uri));
    this.pending.delete(uri);
  }

  private *refresh(uri: string): Generator<void, void> {
    try {
      const snapshot = this.service.snapshot(uri);
      const { diagnostics, waitsFor } = yield* this.collect(snapshot);
      // The other findings do not wait for a table that takes long.
      this.publish(uri, diagnostics, snapshot.document.version);
      if (waitsFor) throw waitsFor;
    } catch (error) {
      if (error instanceof Paused) throw error;
      this.publish(uri, []);
      if (error instanceof Refusal && this.service.isOpen(uri)) this.client.showProblems([error.message]);
      throw error;
    }
  }

  private *collect(snapshot: Snapshot): Generator<void, { diagnostics: Diagnostic[]; waitsFor?: Paused }> {
    const { allFindings, ruleOptionsOf } = tools();
    const { problem } = ruleOptionsOf(snapshot);
    this.client.showProblems([...this.service.problems, ...(problem ? [problem] : [])]);
    const { found, waitsFor } = yield* allFindings(snapshot, this.client.logFault);
    return { diagnostics: found.map((finding) => toDiagnostic(snapshot.document, finding)), waitsFor };
  }

  private publish(uri: string, diagnostics: Diagnostic[], version?: number): void {
    this.client.connection.sendDiagnostics({ uri, version, diagnostics }).catch(this.client.logFault);
  }
}
