import { MASK, type SecretNames } from '@plyware/core/kit';
import { redactText } from './text.js';

const MAX_DEPTH = 8;
/** Enough for any log entry, and it bounds the traversal if someone passes a socket or a pool. */
const MAX_MEMBERS = 1000;

/** A copy with its secrets masked, made only of what JSON can hold. */
export function redactFields(fields: object, names: SecretNames): Record<string, unknown> {
  const parents: object[] = [fields];
  let members = 0;

  function copy(value: unknown): unknown {
    if (typeof value === 'string') return redactText(value, names);
    if (typeof value === 'bigint') return String(value);
    if (typeof value === 'function' || typeof value === 'symbol') return undefined;
    if (typeof value !== 'object' || value === null) return value;
    if (parents.includes(value)) return '[circular]';
    if (parents.length >= MAX_DEPTH || members >= MAX_MEMBERS) return '[cut]';

    parents.push(value);
    try {
      return copyObject(value);
    } catch {
      return '[unreadable]';
    } finally {
      parents.pop();
    }
  }

  function copyObject(value: object): unknown {
    if (ArrayBuffer.isView(value)) return `[${value.byteLength} bytes]`;
    if (value instanceof Error) return copy(`${value.name}: ${value.message}`);
    if ('toJSON' in value && typeof value.toJSON === 'function') return copy(value.toJSON());
    return Array.isArray(value) ? take(value).map(copy) : copyMembers(value);
  }

  function copyMembers(value: object): Record<string, unknown> {
    const entries = Object.entries(value);
    // The top level is never cut, so that one large field cannot push out the others.
    const kept = value === fields ? entries : take(entries);
    return Object.fromEntries(kept.map(([name, member]) => [name, names.field(name) ? MASK : copy(member)]));
  }

  function take<Member>(list: Member[]): Member[] {
    const taken = list.slice(0, MAX_MEMBERS - members);
    members += taken.length;
    return taken;
  }

  return copyMembers(fields);
}
