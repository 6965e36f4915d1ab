const IMF_FIXDATE = /^[A-Z][a-z]{2}, \d\d [A-Z][a-z]{2} \d{4} \d\d:\d\d:\d\d GMT$/;
const RFC_850 = /^[A-Z][a-z]{2,5}day, (\d\d)-([A-Z][a-z]{2})-(\d\d) (\d\d:\d\d:\d\d) GMT$/;
const ASCTIME = /^[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d \d{4}$/;

/**
 * Milliseconds since 1970, or NaN unless the text has one of the three forms of RFC 9110 §5.6.7.
 * `Date.parse` alone would take "3000" for a date, and asctime for local time.
 * @internal
 */
export function parseHttpDate(text: string | null): number {
  if (text === null) return Number.NaN;
  if (IMF_FIXDATE.test(text)) return Date.parse(text);
  if (ASCTIME.test(text)) return Date.parse(`${text} GMT`);
  const [, day, month, shortYear, time] = RFC_850.exec(text) ?? [];
  if (shortYear === undefined) return Number.NaN;
  const latest = new Date().getUTCFullYear() + 50;
  return Date.parse(`${day} ${month} ${latest - ((latest - Number(shortYear)) % 100)} ${time} GMT`);
}
