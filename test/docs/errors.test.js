// docs/errors.md against the source, which is read as text, since no test could provoke every refusal.
import { join } from 'node:path';
import { HttpError } from '@plyware/core';
import { CODES } from '@plyware/core/kit';
import test from 'ava';
import { filesBelow, packages, root } from '../../scripts/workspace.js';
import { read } from './pages.js';

/** Every other quoted word in snake case is taken for a code. */
const NOT_CODES = [
  /^(breaker_.*|.*_total|.*_seconds|requests_in_flight)$/, // Prometheus
  /^(pg_.*|row_security|search_path|server_version_num|session_authorization|idempotency_keys)$/, // SQL
  /^(client_credentials|refresh_token|jwks_uri|check_failed|invalid_union|invalid_literal|too_small)$/, // OAuth2, jose and Zod
  /^(queue_full|queue_timeout|event_loop_delay)$/, // why loadShed refused
];

const source = packages
  .flatMap(({ folder }) => filesBelow(join(root, folder, 'src')).map((file) => read(`${folder}/src/${file}`)))
  .join('\n')
  .replace(/^ *(\/\/|\/?\*).*$/gm, '')
  .replace(/\bCODES\.(\w+)/g, (_, name) => `'${CODES[name]}'`);

const rows = [...read('docs/errors.md').matchAll(/^\| `(\w+)` *\|(.*)\|(.*)\|(.*)\|$/gm)].map(
  ([, code, ...cells]) => ({ code, cells: cells.map((cell) => cell.trim()) }),
);

/** The calls that make an error with a fixed status, and the code of each where the call shows it. */
function refusals() {
  return [...source.matchAll(/\b(?:problem|new HttpError)\(\s*([45]\d\d)\b/g)].flatMap((call) => {
    const args = argumentsFrom(call.index + call[0].length);
    const status = Number(call[1]);
    const named = /\bcode: '(\w+)'/.exec(args)?.[1];
    if (named) return { status, code: named };
    const isIndirect = /\bcode\b|, (options|[A-Z_]+)$|\$\{describe\(status/.test(args);
    return isIndirect ? [] : { status, code: new HttpError(status).code };
  });
}

function argumentsFrom(start) {
  let end = start;
  for (let depth = 1; depth > 0; end++) depth += { '(': 1, ')': -1 }[source[end]] ?? 0;
  return source.slice(start, end - 1);
}

function codesInSource() {
  const quoted = [...source.matchAll(/'([a-z]+(?:_[a-z]+)+)'|\bcode: '([a-z]+)'/g)].map(([, a, b]) => a ?? b);
  const places = /type Place = (.*);/.exec(source)[1].match(/\w+/g);
  return new Set([
    ...quoted.filter((word) => !NOT_CODES.some((pattern) => pattern.test(word))),
    ...Object.values(CODES),
    ...refusals().map(({ code }) => code),
    ...places.map((place) => `invalid_${place}`),
  ]);
}

test('the page has one row for each code in the source, and no other', (t) => {
  t.deepEqual(
    rows.map(({ code }) => code).sort(),
    [...codesInSource()].sort(),
    'Add a new code to docs/errors.md, and a word that is no code to NOT_CODES.',
  );
});

test('each row has the status that the source gives, a cause and a fix', (t) => {
  const statusesOf = (code) => rows.find((row) => row.code === code)?.cells[0] ?? '';
  t.true(refusals().length > 80);
  t.deepEqual(
    refusals().filter(({ code, status }) => !statusesOf(code).includes(status)),
    [],
  );
  t.deepEqual(
    rows.filter(({ cells }) => cells.includes('')),
    [],
  );
});
