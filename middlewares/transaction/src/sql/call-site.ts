export interface CallSite {
  readonly stack?: string;
}

const FRAME = '\n    at ';

/** Records where the caller is. The text of the frames is made only if it is read. */
export function callSite(): CallSite {
  const site = {};
  Error.captureStackTrace(site, callSite);
  return site;
}

/** Gives a database's error the frames of the code that sent the statement, in place of those of the socket's reader. */
export function pointTo(site: CallSite, error: unknown): void {
  const frames = site.stack;
  if (!(error instanceof Error) || typeof frames !== 'string' || !frames.includes(FRAME)) return;
  Reflect.set(error, 'stack', String(error.stack).split(FRAME, 1)[0] + frames.slice(frames.indexOf(FRAME)));
}
