// What every server in the benchmark serves, and the pieces that a peer has no plugin for.
import { timingSafeEqual } from 'node:crypto';

export const ORIGIN = 'https://app.example';
export const USERS = { ann: 'correct horse' };
export const TIMEOUT_MS = 5_000;
export const INSERT = 'insert into items (item) values ($1) returning id';
export const REQUEST_HEADERS = {
  origin: ORIGIN,
  authorization: `Basic ${btoa(`ann:${USERS.ann}`)}`,
  'accept-encoding': 'gzip',
};
export const BROWSER_ENCODINGS = 'gzip, deflate, br, zstd';

const WORDS =
  'oak steel linen copper glass walnut wool clay lamp chair kettle shelf blanket mirror basket stool'.split(
    ' ',
  );

/** Order rows that look like real ones: repeated keys, mixed with ids and amounts that do not compress. */
export function makeOrders(count) {
  let state = 1;
  const random = (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
  return Array.from({ length: count }, (_, index) => ({
    id: 10_000 + index,
    reference: random(2 ** 30).toString(16),
    item: `${WORDS[random(8)]} ${WORDS[8 + random(8)]}`,
    quantity: 1 + random(9),
    cents: random(100_000),
    state: ['open', 'paid', 'shipped'][random(3)],
    createdAt: new Date(1.7e12 + random(2e9)).toISOString(),
  }));
}

const orders = makeOrders(52);
let serial = 0;

/** The value behind each path. Every server serialises it anew for each request. */
export const ANSWERS = {
  '/small': () => ({ hello: 'world' }),
  '/fresh': () => ({ serial: ++serial, orders }),
  '/same': () => ({ serial: 0, orders }),
};
export const LABELS = {
  '/small': '17 B JSON',
  '/fresh': '7 KB JSON, different each time',
  '/same': '7 KB JSON, the same each time',
};

const PASSWORD = Buffer.from(USERS.ann);

export function isUser(name, password) {
  const given = Buffer.from(password);
  return name === 'ann' && given.length === PASSWORD.length && timingSafeEqual(given, PASSWORD);
}

export const SERVERS = {
  bare: 'node:http, no stack',
  plyware: 'Plyware',
  fastify: 'Fastify',
  hono: 'Hono',
  express: 'Express',
};
