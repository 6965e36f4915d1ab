import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const require = createRequire(import.meta.url);
const CACHE = fileURLToPath(new URL('../node_modules/.cache/', import.meta.url));

/** The tables of the schema below. A payment's order is checked at COMMIT. */
export const TABLES = `
  create table orders (id int primary key, total int not null default 0);
  create table payments (id serial primary key, order_id int not null references orders deferrable initially deferred)`;

const SCHEMA = `
generator client {
  provider = "prisma-client-js"
  output   = "client"
}

datasource db {
  provider = "postgresql"
}

model Order {
  id       Int       @id
  total    Int       @default(0)
  payments Payment[]

  @@map("orders")
}

model Payment {
  id      Int   @id @default(autoincrement())
  orderId Int   @map("order_id")
  order   Order @relation(fields: [orderId], references: [id])

  @@map("payments")
}
`;

/**
 * Keeps Prisma's CLI off the network. It would check for updates, and download the engine for migrations, which
 * `generate` never runs: any existing file will do in its place.
 */
export const OFFLINE = { CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };

/** The folder of a client for the schema above, which is generated at the first call and then kept. */
export async function generatePrisma() {
  const { version } = require('prisma/package.json');
  const hash = createHash('sha256').update(version).update(SCHEMA).digest('hex').slice(0, 12);
  const folder = join(CACHE, `prisma-${hash}`);
  if (!existsSync(folder)) {
    await mkdir(CACHE, { recursive: true });
    const scratch = await mkdtemp(`${folder}-`);
    await writeFile(join(scratch, 'schema.prisma'), SCHEMA);
    await promisify(execFile)(process.execPath, [require.resolve('prisma/build/index.js'), 'generate'], {
      cwd: scratch,
      env: { ...process.env, ...OFFLINE },
    });
    // Another test file may have been quicker.
    await rename(scratch, folder).catch(() => rm(scratch, { recursive: true }));
  }
  return join(folder, 'client');
}

/** The generated module, with `PrismaClient` and `Prisma`. */
export async function loadPrisma() {
  return require(await generatePrisma());
}
