import { createHash } from 'node:crypto';

export const ACCOUNTS = 500;
export const TIMEOUT_MS = 500;

/** What goes wrong with a transfer, and in how many of a thousand. service.js acts most of them out. */
const FAULTS = {
  throws: 30,
  refuses: 30,
  swallowsError: 30,
  forgetsAwait: 10,
  breaksConstraint: 10,
  usesSavepoint: 20,
  conflicts: 10,
  stalls: 5,
  stallsInSql: 5,
  racesTimeout: 10,
  losesBackend: 5,
  hangsUp: 40,
};

/** In how many of a thousand commits the relay breaks the link. */
const LINK_FAULTS = { 'cut-before': 4, 'cut-after': 4, 'stall-before': 1, 'stall-after': 1 };

/** Every choice of a run, as a function of the seed. Only the timing is left to the machine. */
export function createPlan(seed, requests) {
  const draw = (...topic) =>
    createHash('sha256')
      .update([seed, ...topic].join())
      .digest()
      .readUInt32BE() /
    2 ** 32;
  const below = (limit, ...topic) => Math.floor(draw(...topic) * limit);
  const restarts = Math.max(2, Math.round(requests / 10_000));

  return {
    transfer: (id) => ({
      id,
      payer: below(ACCOUNTS, 'payer', id),
      payee: below(ACCOUNTS, 'payee', id),
      amount: 1 + below(100, 'amount', id),
      fault: pick(FAULTS, below(1000, 'fault', id)) ?? 'none',
      /** From 0 to 1: when a fault that takes time strikes. */
      moment: draw('moment', id),
      hasKey: below(10, 'key', id) === 0,
    }),
    linkFault: (commit) => pick(LINK_FAULTS, below(1000, 'link', commit)),
    /** Whether a backend is terminated from outside as this transfer starts. */
    terminates: (id) => below(250, 'terminate', id) === 0,
    restarts: Array.from({ length: restarts }, (_, index) => ({
      atRequest: ((index + 0.5) * requests) / restarts,
      kind: index % 2 ? 'restart' : 'crash',
    })),
  };
}

function pick(shares, ticket) {
  let sum = 0;
  for (const [name, share] of Object.entries(shares)) {
    sum += share;
    if (ticket < sum) return name;
  }
  return undefined;
}
