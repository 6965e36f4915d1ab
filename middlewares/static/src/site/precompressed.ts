import type { HttpRequest } from '@plyware/core';
import Negotiator from 'negotiator';
import type { Source, StoredFile } from '../sources/source.js';

/** The form of a file to send, with the headers that the choice calls for. */
export interface Variant {
  readonly stored: StoredFile;
  readonly encoding?: string;
  readonly vary?: string;
}

const EXTENSIONS = Object.entries({ br: '.br', gzip: '.gz' });

/** A twin that is older than its file by more than this was left behind by an earlier build. */
const MAX_LAG_MS = 2000;

/** The precompressed twin that the client likes best, or else the file itself. */
export async function chooseVariant(
  request: HttpRequest,
  source: Source,
  path: string,
  stored: StoredFile,
): Promise<Variant> {
  const found = await Promise.all(
    EXTENSIONS.map(async ([encoding, extension]) => {
      const twin = await source.find(path + extension);
      const isCurrent =
        typeof twin === 'object' && (stored.writtenAt ?? 0) - (twin.writtenAt ?? 0) <= MAX_LAG_MS;
      return isCurrent ? [{ stored: twin, encoding }] : [];
    }),
  );
  const twins = found.flat();
  if (twins.length === 0) return { stored };

  const preferred = [...twins.map(({ encoding }) => encoding), 'identity'];
  const headers = { 'accept-encoding': request.headers.get('accept-encoding') ?? '' };
  const [best] = new Negotiator({ headers }).encodings(preferred, { preferred });
  return { stored, ...twins.find(({ encoding }) => encoding === best), vary: 'Accept-Encoding' };
}
