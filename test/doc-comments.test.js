import { readFileSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import test from 'ava';
import { filesBelow, packages, root } from '../scripts/workspace.js';
import { compile } from './support/compiler.js';

/** The return types of the functions that make a layer, a handler, a store, a driver or a scheme. */
const FACTORY_RESULT =
  /^(?:NoInfer<|Promise<)?\w*(?:Middleware|Handler|Listener|Store|Driver|Adapter|Scheme|Stack|Router?|Upstream|Client|AccessLog|CircuitBreaker)\b/;

/** What the examples take for granted, besides Plyware's exports. */
const SURROUNDINGS = `
declare const app: import('express').Express;
declare const client: ReturnType<typeof import('redis').createClient>;
declare const createPool: typeof import('mysql2/promise').createPool;
declare const createServer: typeof import('node:http').createServer;
declare const Database: typeof import('better-sqlite3');
declare const db: import('knex').Knex;
declare const express: typeof import('express');
declare const handler: import('@plyware/core').Handler, routes: typeof handler;
declare const helmet: typeof import('helmet').default;
declare const order: import('zod').ZodType, z: typeof import('zod').z;
declare const password: string, secret: string, newSecret: string, oldSecret: string;
declare const pg: typeof import('pg'), pool: import('pg').Pool;
declare const pino: typeof import('pino').pino;
declare const request: import('@plyware/core').HttpRequest;
declare const signedIn: import('@plyware/core').Middleware<{ user: { id: number; name: string } }>;
declare function findUser(...credentials: unknown[]): Promise<{ id: number } | undefined>;
declare function findOrder(id: number): Promise<object>;
declare function renderPdf(): Promise<Buffer>;
declare const ejs: { renderFile(path: string, data: object): Promise<string> };
declare const verify: typeof findUser;
declare const sql: import('postgres').Sql;
type ErrorRequestHandler = import('express').ErrorRequestHandler;
type Handler = import('@plyware/core').Handler;
`;

/** Their examples need a generated client or an app's models. The tests of the adapters and of gRPC run the same calls. */
const NOT_COMPILED = /^(?:with(?:Drizzle|Kysely|Knex|MikroOrm|Prisma|Sequelize|Typeorm)|grpcHandler)$/;

function exportedFunctions({ folder, manifest }) {
  const source = join(root, folder, 'src');
  const read = (file) => readFileSync(join(source, file), 'utf8');
  const exported = read('index.ts')
    .replace(/from '.*'/g, '')
    .match(/\w+/g);
  const declaration = /(\/\*\*(?:(?!\*\/).)*\*\/\n)?^export (?:async )?function (\w+)(.*?)(?: \{|;)$/gms;
  const found = new Map();
  for (const [, comment = '', name, signature] of filesBelow(source)
    .map(read)
    .flatMap((text) => [...text.matchAll(declaration)])) {
    // Of several overloads, the first has the comment.
    if (!exported.includes(name) || found.get(name)?.example) continue;
    const result = signature.split(/\): /).at(-1);
    const example = /@example(.*?)(?:^ \* @|\*\/)/ms.exec(comment)?.[1].replace(/^ \*/gm, '');
    found.set(name, { from: manifest.name, name, result, example });
  }
  return [...found.values()];
}

const functions = packages.flatMap(exportedFunctions);

test('every factory has an example that calls it', (t) => {
  const factories = functions.filter(({ result }) => FACTORY_RESULT.test(result));
  t.true(factories.length > 100);
  t.deepEqual(
    factories
      .filter(({ name, example = '' }) => !new RegExp(`\\b${name}[(<]`).test(example))
      .map(({ from, name }) => `${from} ${name}`),
    [],
  );
});

test('the examples in doc comments compile', async (t) => {
  const folder = await mkdtemp(join(root, 'test/node_modules/.examples-'));
  t.teardown(() => rm(folder, { recursive: true }));
  const files = new Map([['surroundings.d.ts', SURROUNDINGS]]);
  for (const { from, name, example } of functions) {
    if (!example || NOT_COMPILED.test(name)) continue;
    // A name that several packages export, such as redisStore, means the example's own.
    const imports = [...new Set(example.match(/(?<![.\w])\w+(?=[(<])/g))].flatMap((called) => {
      const sources = functions.filter((one) => one.name === called).map((one) => one.from);
      return sources.length > 0
        ? `import { ${called} } from '${sources.includes(from) ? from : sources[0]}';`
        : [];
    });
    files.set(`${from.split('/')[1]}.${name}.mts`, `${imports.join('')}\n${example}`);
  }
  for (const [file, text] of files) await writeFile(join(folder, file), text);
  t.is(await compile([...files.keys()], folder), '');
});
