import { LRUCache } from 'lru-cache';
import { MAX_REMEMBERED_LENGTH, MAX_REMEMBERED_VALUES } from './tuning.js';

/** Remembers what `read` makes of a header, since the same few values come over and over. */
export function remember<Meaning extends object | boolean>(
  read: (header: string) => Meaning,
): (header: string) => Meaning {
  const known = new LRUCache<string, Meaning>({ max: MAX_REMEMBERED_VALUES });
  return (header) => {
    let meaning = known.get(header);
    if (meaning === undefined) {
      meaning = read(header);
      if (header.length <= MAX_REMEMBERED_LENGTH) known.set(header, meaning);
    }
    return meaning;
  };
}
