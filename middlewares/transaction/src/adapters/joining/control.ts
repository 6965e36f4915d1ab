import { ISOLATIONS, type Isolation } from '../../base/driver.js';
import { skipBlanks } from '../../sql/statements.js';

/** A statement with which a library begins or ends a transaction or a savepoint. */
export type Control =
  | { kind: 'begin' | 'set'; isolation: Isolation | undefined; isReadOnly: boolean }
  | { kind: 'commit' | 'rollback' }
  | { kind: 'savepoint' | 'release' | 'rollbackTo'; name: string };

/** No control statement is longer, so other text is not searched. */
const MAX_LENGTH = 300;
const MODES = `((?:,? (?:isolation level (?:serializable|repeatable read|read (?:un)?committed)|read only|read write|(?:not )?deferrable|with consistent snapshot))*)`;
const NAME = '(\\w+|"[^"]+"|`[^`]+`)';
const NOISE = '(?: work| transaction)?';

const FIRST_WORD = /^(?:begin|start|set|commit|end|rollback|abort|savepoint|release)\b/i;
const BEGIN = new RegExp(`^(?:begin${NOISE}|start transaction)${MODES}$`);
const SET = new RegExp(`^set transaction${MODES}$`);
const END = new RegExp(`^(commit|end|rollback|abort)${NOISE}$`);
const NAMED = new RegExp(`^(savepoint|release|rollback${NOISE} to)(?: savepoint)? ${NAME}$`);

/** Undefined for all else. That includes the rarer forms, such as COMMIT AND CHAIN, which the driver refuses. */
export function parseControl(sql: string): Control | undefined {
  if (sql.length > MAX_LENGTH) return undefined;
  const rest = sql.slice(skipBlanks(sql, 0));
  if (!FIRST_WORD.test(rest)) return undefined;
  const text = rest
    .replace(/\/\*.*?\*\/|--.*$/gm, ' ')
    .replace(/[\s;]+$/, '')
    .replace(/\s+/g, ' ')
    .toLowerCase();

  const begin = BEGIN.exec(text);
  const modes = (begin ?? SET.exec(text))?.[1];
  if (modes !== undefined) {
    const isolation = ISOLATIONS.find((level) => modes.includes(level));
    return { kind: begin ? 'begin' : 'set', isolation, isReadOnly: modes.includes('read only') };
  }
  const end = END.exec(text)?.[1];
  if (end) return { kind: end === 'commit' || end === 'end' ? 'commit' : 'rollback' };
  const [, verb, name] = NAMED.exec(text) ?? [];
  if (!name) return undefined;
  return {
    kind: verb === 'savepoint' || verb === 'release' ? verb : 'rollbackTo',
    name: name.replace(/["`]/g, ''),
  };
}

const WRITE_WORD = /\b(?:insert|update|delete|merge|into|share)\b|;\s*\S/i;
const CALL = /\b(\w+)["`]?\s*\(/g;
const HARMLESS_CALL =
  /^(?:select|from|join|lateral|on|where|and|or|not|in|any|all|as|exists|over|by|cast|coalesce|count|sum|avg|min|max|lower|upper|now|jsonb?_\w+)$/i;

/** False only for a query that plainly changes nothing and locks nothing. An unknown function may write. */
export function mayWrite(sql: string): boolean {
  if (!/^\s*select\b/i.test(sql) || WRITE_WORD.test(sql)) return true;
  return [...sql.matchAll(CALL)].some(([, name = '']) => !HARMLESS_CALL.test(name));
}

/** The start of a statement that writes, which holds no values. */
const WRITE =
  /^(?:(?:(?:insert|merge|replace)\s+into|delete\s+from|update|call)\s+[\w."`]+|with(?=\s.*\b(?:insert|update|delete)\s))/is;

/** The verb and the table of a statement that writes. */
export function startOfWrite(sql: string): string | undefined {
  return WRITE.exec(sql.slice(skipBlanks(sql, 0)))?.[0];
}
