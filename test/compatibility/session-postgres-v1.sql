-- A remembered session, and the record of the id that it was regenerated from. Frozen: never edit it.
-- Cookie: __Host-session=t1.8o4bWq2-HwXbI0Ua0UtUAmRDemcwryA3QYEj0G7cIjk
create table if not exists "sessions" (
  id text collate "C" primary key,
  version smallint not null,
  fields jsonb not null,
  expires_at timestamptz not null
);
create index if not exists "sessions_expires_at" on "sessions" (expires_at);
insert into sessions values ('RG_fZ7_QlwX-zh8u6Po9vKXJWbz3TYSQQhCANOpm5nY', 1, '{"\".user\"":"{\"id\":7,\"name\":\"Zoë\"}","\"began\"":"1797746095056","\"seen\"":"1797746095056","\"life\"":"10000000000000"}', '2300-01-01T00:00:00Z');
insert into sessions values ('iE9GKSVbM13xWEX1TjI1HYLQhsrjXA3izHQw43u6gCs', 1, '{"\"RG_fZ7_QlwX-zh8u6Po9vKXJWbz3TYSQQhCANOpm5nY\"":"true"}', '2300-01-01T00:00:00Z');
