// The page's line to the extension.
import type { REQUESTS } from '../../../../server/src/service/protocol';
import type { FromPage, PageRequest, ToPage } from '../messages';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

type Types<Name extends PageRequest> = NonNullable<(typeof REQUESTS)[Name]['types']>;

const api = acquireVsCodeApi();
const pending = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
let nextId = 0;

export function post(message: FromPage): void {
  api.postMessage(message);
}

export function request<Name extends PageRequest>(
  name: Name,
  params: Omit<Types<Name>['params'], 'array'>,
): Promise<Types<Name>['result']> {
  const id = nextId++;
  post({ kind: 'request', id, name, params });
  return new Promise((resolve, reject) => pending.set(id, { resolve, reject }));
}

export function listen(onUpdate: (message: Extract<ToPage, { kind: 'array' | 'lost' }>) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
    if (data.kind === 'array' || data.kind === 'lost') return onUpdate(data);
    if (data.kind === 'result') pending.get(data.id)?.resolve(data.result);
    else pending.get(data.id)?.reject(new Error(data.reason));
    pending.delete(data.id);
  });
  post({ kind: 'ready' });
}

/** Passes on an answer only if nothing was asked through the same function since. */
export function latestOnly(
  onFailure: (error: unknown) => void,
): <Result>(answer: Promise<Result>, use: (result: Result) => void) => void {
  let latest: Promise<unknown>;
  return (answer, use) => {
    latest = answer;
    answer.then(
      (result) => answer === latest && use(result),
      (error) => answer === latest && onFailure(error),
    );
  };
}
