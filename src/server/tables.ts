import { rowsOf, run, sql, type Database } from './sql';

/**
 * Each step brings the tables to the next version. Add steps, and never change one.
 * JSON is kept as text, since `jsonb` refuses some of what a phone may sign.
 */
const STEPS = [
  `create table applock_installs (
    log_id text collate "C" primary key,
    customer text collate "C" not null,
    public_key text not null,
    credentials text not null,
    registered_at timestamptz not null default now(),
    revoked_at timestamptz,
    uploads int not null default 0,
    verdict text,
    records bigint not null default 0,
    last_record_at bigint,
    heard_at bigint,
    rank int not null,
    tampering int not null default 0,
    lockouts int not null default 0,
    alarms int not null default 0
  ) with (fillfactor = 80);
  create index on applock_installs (customer);
  create index on applock_installs (rank, tampering desc, lockouts desc, alarms desc, customer, log_id);

  create table applock_credentials (
    log_id text collate "C" not null,
    customer text collate "C" not null,
    method text not null,
    public_key text collate "C" not null,
    first_registered_at timestamptz not null default now(),
    last_registered_at timestamptz not null default now(),
    primary key (log_id, customer, method, public_key)
  );

  create table applock_uploads (
    log_id text collate "C" not null,
    after_seq bigint not null,
    exported_at bigint not null,
    digest text collate "C" not null,
    number int not null,
    last_seq bigint not null,
    signature text not null,
    received_at timestamptz not null default now(),
    queued_in xid8 not null default pg_current_xact_id(),
    new_records text,
    times bigint[] not null,
    checkpoint text not null,
    body text not null,
    primary key (log_id, after_seq, exported_at, digest, number)
  );
  create index on applock_uploads (log_id, last_seq);
  create index on applock_uploads (queued_in, log_id, after_seq, number) where new_records is not null;

  create table applock_alarms (
    log_id text collate "C" not null,
    upload int not null,
    revision int not null,
    place int not null,
    seq bigint not null,
    kind text not null,
    at bigint not null,
    latest_at bigint not null,
    primary key (log_id, upload, revision, place)
  );
  create index on applock_alarms (latest_at);

  create table applock_challenges (
    log_id text collate "C" not null,
    hash text collate "C" not null,
    customer text collate "C" not null,
    challenge text not null,
    details text not null,
    issued_at timestamptz not null default now(),
    expires_at timestamptz not null,
    receipt text,
    approved_at timestamptz,
    primary key (log_id, hash)
  );
  create index on applock_challenges (hash);`,

  `create index applock_installs_by_rank on applock_installs (rank, customer, log_id);
  create index applock_installs_by_heard_at on applock_installs ((case when revoked_at is null then heard_at end));

  -- Much quicker than the default, but some builds lack it, and PostgreSQL 13 cannot parse this.
  begin
    execute 'alter table applock_uploads alter body set compression lz4, alter checkpoint set compression lz4';
  exception when feature_not_supported or syntax_error then null;
  end;`,
];

/** "applock" in ASCII. */
const MIGRATION_LOCK = '27426700898820971';

/** Needs no right to create anything while the tables are up to date. */
export async function migrate(db: Database): Promise<void> {
  for (let version = await versionOf(db); version < STEPS.length; version++) {
    await run(
      db,
      `do $$ begin
      perform pg_advisory_xact_lock(${MIGRATION_LOCK});
      create table if not exists applock_versions (version int primary key);
      insert into applock_versions values (${version + 1}) on conflict do nothing;
      if found then ${STEPS[version] ?? ''} end if;
    end $$`,
    );
  }
}

export async function requireTables(db: Database): Promise<void> {
  const version = await versionOf(db);
  if (version === STEPS.length) return;
  throw new Error(
    version === 0
      ? 'This database has no tables of applock-kit. A collector creates them when it starts.'
      : "This database's tables are of an earlier release. A collector of this release migrates them when it starts.",
  );
}

async function versionOf(db: Database): Promise<number> {
  const exists = sql`select 1 where to_regclass('applock_versions') is not null`;
  if ((await rowsOf(db, exists)).length === 0) return 0;
  const latest = sql`select max(version) as version from applock_versions`;
  const version = (await rowsOf<{ version: number | null }>(db, latest))[0]?.version ?? 0;
  if (version <= STEPS.length) return version;
  throw new Error("This database's tables are of a later release. Update applock-kit.");
}
