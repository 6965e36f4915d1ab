const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** Local time as Apache writes it: "[18/Sep/2011:19:18:28 -0400]". */
export const apacheDate: (ms: number) => string = cachePerSecond((date) => {
  const day = `${pad(date.getDate())}/${MONTHS[date.getMonth()]}/${date.getFullYear()}`;
  const time = [date.getHours(), date.getMinutes(), date.getSeconds()].map(pad).join(':');
  const west = date.getTimezoneOffset();
  const zone = (west > 0 ? '-' : '+') + pad(Math.floor(Math.abs(west) / 60)) + pad(Math.abs(west) % 60);
  return `[${day}:${time} ${zone}]`;
});

/** UTC, as in "Sun, 18 Sep 2011 23:18:28 GMT". */
export const webDate: (ms: number) => string = cachePerSecond((date) => date.toUTCString());

/** UTC, as in "18/Sep/2011:23:18:28 +0000". */
export const clfDate: (ms: number) => string = cachePerSecond((date) => {
  const [, day, month, year, time] = date.toUTCString().split(' ');
  return `${day}/${month}/${year}:${time} +0000`;
});

const isoSecond = cachePerSecond((date) => date.toISOString().slice(0, -'000Z'.length));

/** UTC, as `toISOString` writes it. */
export function isoDate(ms: number): string {
  return `${isoSecond(ms)}${String(ms % 1000).padStart(3, '0')}Z`;
}

function cachePerSecond(format: (date: Date) => string): (ms: number) => string {
  let knownSecond = Number.NaN;
  let text = '';
  return (ms) => {
    const second = Math.floor(ms / 1000);
    if (second !== knownSecond) {
      knownSecond = second;
      text = format(new Date(ms));
    }
    return text;
  };
}

function pad(number: number): string {
  return String(number).padStart(2, '0');
}
