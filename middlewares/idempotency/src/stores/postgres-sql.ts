/** Covers the columns, and how `id` and `fingerprint` are made. */
export const ROW_VERSION = 1;

export type Statements = Readonly<Record<'schema' | 'claim' | 'save' | 'release' | 'deleteExpired', string>>;

/** The SQL for a table whose name has been checked. */
export function statementsFor(name: string): Statements {
  const parts = name.split('.');
  const table = parts.map((part) => `"${part}"`).join('.');

  return {
    schema: `create table if not exists ${table} (
  id text collate "C" primary key,
  version smallint not null,
  fingerprint text not null,
  expires_at timestamptz not null,
  status smallint,
  headers jsonb,
  body bytea,
  has_value boolean
);
create index if not exists "${parts.at(-1)}_expires_at" on ${table} (expires_at);
`,

    // The primary key is what lets only one request commit. Alone it would make a second request wait for the first,
    // so the advisory lock, which is tried and not waited for, turns that one away before it inserts. Both end with
    // the transaction, so a process that dies leaves nothing behind. A replay takes no lock and writes nothing.
    claim: `
      with used as (
        select version, fingerprint, status, headers::text, body, has_value
        from ${table} where id = $1::text and expires_at > now()
      ), inserted as (
        insert into ${table} as old (id, version, fingerprint, expires_at)
        select $1::text, ${ROW_VERSION}, $2::text, now() + $3::float8 * interval '1 millisecond'
        where case when exists (select from used) then false else pg_try_advisory_xact_lock($4::bigint) end
        on conflict (id) do update
          set version = excluded.version, fingerprint = excluded.fingerprint, expires_at = excluded.expires_at,
            status = null, headers = null, body = null, has_value = null
          where old.expires_at <= now()
        returning id
      )
      select claim.claimed, used.*
      from (select exists (select from inserted) as claimed) claim left join used on true`,

    save: `update ${table} set status = $2, headers = $3::text::jsonb, body = $4, has_value = $5 where id = $1`,

    release: `delete from ${table} where id = $1`,

    // A locked row is being claimed again, or deleted by another process.
    deleteExpired: `
      with deleted as (
        delete from ${table} where id in (
          select id from ${table} where expires_at <= now() limit $1 for update skip locked
        )
        returning id
      )
      select count(*)::int as count from deleted`,
  };
}
