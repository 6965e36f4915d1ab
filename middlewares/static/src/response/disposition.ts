import contentDisposition from 'content-disposition';

/** RFC 6266. The plain name is kept to ASCII, since clients disagree about what other bytes in it mean. */
export function dispositionFor(type: 'attachment' | 'inline', given: string | undefined): string {
  if (given === undefined) return type;
  const name = given.replace(/[\p{Cc}\p{Cs}\\/]/gu, '_');
  const fallback = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\x20-\x7e]/gu, '_');
  return contentDisposition(name, { type, fallback });
}
