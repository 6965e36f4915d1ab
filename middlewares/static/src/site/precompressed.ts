import type { HttpRequest } from '@plyware/core';
import Negotiator from 'negotiator';
import type { Source, StoredFile } from '../sources/source.js';

/** The file to send, plain or precompressed, with its Content-Encoding and Vary. */
export interface Variant {
  readonly stored: StoredFile;
  readonly encoding?: string;
  readonly vary?: string;
}

const EXTENSIONS = Object.entries({ br: '.br', gzip: '.gz' });

/** A precompressed copy that is older than its original by more than this was left behind by an earlier build. */
const MAX_MTIME_LAG_MS = 2000;

/** The precompressed copy that the client prefers, or else the file itself. */
export async function chooseVariant(
  request: HttpRequest,
  source: Source,
  path: string,
  stored: StoredFile,
): Promise<Variant> {
  const found = await Promise.all(
    EXTENSIONS.map(async ([encoding, extension]) => {
      const copy = await source.find(path + extension);
      const isCurrent =
        typeof copy === 'object' && (stored.mtimeMs ?? 0) - (copy.mtimeMs ?? 0) <= MAX_MTIME_LAG_MS;
      return isCurrent ? [{ stored: copy, encoding }] : [];
    }),
  );
  const copies = found.flat();
  if (copies.length === 0) return { stored };

  const preferred = [...copies.map(({ encoding }) => encoding), 'identity'];
  const headers = { 'accept-encoding': request.headers.get('accept-encoding') ?? '' };
  const [best] = new Negotiator({ headers }).encodings(preferred, { preferred });
  return { stored, ...copies.find(({ encoding }) => encoding === best), vary: 'Accept-Encoding' };
}
