/** Where processes leave their figures for each other. `redisStore()` makes one. No method may hang. */
export interface StatusStore {
  /** Replaces the text of one process. It is forgotten after `ttlMs`. */
  publish(id: string, text: string, ttlMs: number): Promise<unknown>;
  /** What each living process has published, or undefined during an outage. */
  read(): Promise<readonly Publication[] | undefined>;
  remove(id: string): Promise<unknown>;
}

export interface Publication {
  readonly id: string;
  readonly text: string;
  readonly ageMs: number;
}
