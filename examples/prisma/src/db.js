import { withPrisma } from '@plyware/transaction';
import { PrismaPg } from '@prisma/adapter-pg';
import { PrismaClient } from '@prisma/client';
import pg from 'pg';

if (!process.env.DATABASE_URL) throw new Error('Set DATABASE_URL to a PostgreSQL database.');

export const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
export const { driver, db } = await withPrisma(
  pool,
  (pool) => new PrismaClient({ adapter: new PrismaPg(pool) }),
);
