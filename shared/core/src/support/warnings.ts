const warned = new Set<string>();

/** Emits a process warning, once for each message. Use it for a set-up that works, but not as its author expects. */
export function warnOnce(message: string, code = 'PLYWARE_USAGE'): void {
  if (warned.has(message)) return;
  warned.add(message);
  process.emitWarning(message, { type: 'PlywareWarning', code });
}

/**
 * Warns at the first read of a property that Express has and we do not. It does not throw, since loggers and error
 * trackers probe for these names.
 */
export function warnOnRead(prototype: object, name: string, message: string): void {
  Object.defineProperty(prototype, name, {
    get: () => warnOnce(message),
    set(this: object, value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}
