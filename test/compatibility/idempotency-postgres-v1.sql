-- The table and rows of @plyware/idempotency's postgresStore(), version 1, with their expiry put off.
-- Never edit this file: a new format gets a new one.
create table if not exists "idempotency_keys" (
  id text collate "C" primary key,
  version smallint not null,
  fingerprint text not null,
  expires_at timestamptz not null,
  status smallint,
  headers jsonb,
  body bytea,
  has_value boolean
);
create index if not exists "idempotency_keys_expires_at" on "idempotency_keys" (expires_at);

insert into idempotency_keys values (
  'f9308a31d6add0f4430fd707c8383c712b740a2b83bc023073a6dc3b57419615', 1,
  '4977307f0e744b16ee094604b01395cca16adedeae6e19e8bfca3be219814bac', '2999-01-01 00:00:00+00',
  201, '[["content-type", "application/json; charset=utf-8"], ["location", "/payments/7"]]', E'\\x7b226964223a377d', 't'
);
insert into idempotency_keys values (
  'a0cd90bd1a98b0aa60d96f01bad73162706f8ed4595668178a3e70f5fc420e10', 1,
  '4977307f0e744b16ee094604b01395cca16adedeae6e19e8bfca3be219814bac', '2999-01-01 00:00:00+00',
  202, '[["content-type", "text/plain; charset=utf-8"]]', NULL, 'f'
);
