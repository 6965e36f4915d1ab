type Step = Promise<IteratorResult<Buffer>>;

/** How much of a streamed body is kept, so that the request can be sent again. */
const REPLAY_BYTES = 256 * 1024;

/** A streamed request body that can start over while little of it has been read. */
export class Upload {
  readonly #source: AsyncGenerator<Buffer>;
  #kept: Step[] | undefined;
  #bytes = 0;
  #attempt = 0;

  constructor(source: AsyncGenerator<Buffer>, mayBeResent: boolean) {
    this.#source = source;
    this.#kept = mayBeResent ? [] : undefined;
  }

  get canRestart(): boolean {
    return this.#kept !== undefined;
  }

  /** The body from its first byte. Any earlier reader fails. */
  start(): AsyncGenerator<Buffer> {
    return this.#read(++this.#attempt, [...(this.#kept ?? [])]);
  }

  /** Frees what was kept. */
  forget(): void {
    this.#kept = undefined;
  }

  close(): void {
    this.forget();
    this.#attempt++;
    this.#source.return(undefined).catch(() => {});
  }

  async *#read(attempt: number, replay: Step[]): AsyncGenerator<Buffer> {
    // It throws at the end, since to return would pass half a body off as whole.
    while (attempt === this.#attempt) {
      const { done, value } = await (replay.shift() ?? this.#next());
      if (done) return;
      yield value;
    }
    throw new Error('The upload was cut.');
  }

  #next(): Step {
    const step = this.#source.next().then((result) => {
      this.#bytes += result.done ? 0 : result.value.length;
      if (this.#bytes > REPLAY_BYTES) this.forget();
      return result;
    });
    this.#kept?.push(step);
    return step;
  }
}
