import { expiryIndex, quoteTable } from '@plyware/core/kit';

/** Covers the columns, and how `id` and `fingerprint` are made. */
export const ROW_VERSION = 1;

export type Statements = Readonly<
  Record<'schema' | 'claim' | 'readSettings' | 'listVariables' | 'resume' | 'save' | 'release', string>
>;

/** What decides which table a name means, and which of its rows may be written. The first resets the second. */
const ACCESS_SETTINGS = ['session_authorization', 'role', 'search_path', 'row_security'];
const HANDLERS_SETTINGS = 'plyware.handler_settings';

/**
 * The SQL for a table whose name has been checked.
 * @param variables Those that the table's row level security reads, as `listVariables` gives them.
 */
export function statementsFor(name: string, variables: readonly string[] = []): Statements {
  const table = quoteTable(name);
  const names = [...ACCESS_SETTINGS, ...variables];
  const settings = `json_build_array(${names.map((name) => `current_setting('${name}', true)`).join(', ')})::text`;

  /** Sets what differs from a list such as `settings` gives, until the transaction ends. */
  function adopt(list: string): string {
    const steps = names.map((name, index) => {
      const value = `${list}::json ->> ${index}`;
      return `case when current_setting('${name}', true) is distinct from ${value} then set_config('${name}', ${value}, true) end as s${index}`;
    });
    return steps.join(', ');
  }

  // Deferred triggers run at COMMIT, so the handler gets its settings back. SQL can raise an error only by a cast.
  const write = (statement: string): string => `
    with written as (${statement} where id = $1 returning 1)
    select case when count(*) = 0 and row_security_active('${table}')
        then ('Row level security hides the Idempotency-Key from its own request. Rows found: ' || count(*))::int end as found,
      ${adopt(`current_setting('${HANDLERS_SETTINGS}')`)}
    from written`;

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
${expiryIndex(name)}
`,

    // The primary key is what lets only one request commit. Alone it would make a second request wait for the first,
    // so the advisory lock, which is tried and not waited for, turns that one away before it inserts. Both end with
    // the transaction, so a process that dies leaves nothing behind. A replay takes no lock and writes nothing.
    claim: `
      with used as (
        select version, fingerprint, status, headers::text, body, has_value as json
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
      select claim.claimed, used.*, ${settings} as settings, row_security_active('${table}') as secured
      from (select exists (select from inserted) as claimed) claim left join used on true`,

    readSettings: `select ${settings} as settings`,

    listVariables: `
      select distinct lower(found[1]) as name
      from pg_policy policy
        left join pg_depend on classid = 'pg_policy'::regclass and objid = policy.oid and refclassid = 'pg_proc'::regclass
        left join pg_proc called on called.oid = refobjid,
        regexp_matches(
          concat(pg_get_expr(polqual, polrelid), pg_get_expr(polwithcheck, polrelid), called.prosrc),
          'current_setting *[(] *''([a-z0-9_]+[.][a-z0-9_.]+)''', 'gi'
        ) found
      where polrelid = '${table}'::regclass`,

    // The handler may have changed its role or its tenant. `save` and `release` run under the settings of the claim.
    resume: `select set_config('${HANDLERS_SETTINGS}', ${settings}, true) as kept, ${adopt('$1::text')}`,

    save: write(`update ${table} set status = $2, headers = $3::text::jsonb, body = $4, has_value = $5`),

    release: write(`delete from ${table}`),
  };
}
