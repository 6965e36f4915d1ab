/** Applies `change` to a result that may be a promise. A result that is there already stays synchronous. */
export function mapResponse<From, To>(
  result: From | PromiseLike<From>,
  change: (value: From) => To | Promise<To>,
): To | Promise<To> {
  return isPromise(result) ? result.then(change) : change(result as From);
}

export function isPromise<Value>(value: Value | PromiseLike<Value>): value is Promise<Value> {
  return typeof (value as Partial<PromiseLike<Value>> | null | undefined)?.then === 'function';
}
