-- Webhook Inbox schema, version 1. Times are microseconds since 1970 on the database's clock.

-- What was received. A row changes only when its payload is erased.
create table if not exists webhook_event (
    seq bigint not null auto_increment primary key,
    -- A hash of the id, then a hash of provider, tenant and id. The duplicate check.
    event_key varchar(33) character set ascii collate ascii_bin not null,
    provider varchar(64) character set ascii collate ascii_bin not null,
    tenant varchar(128) character set ascii collate ascii_bin,
    event_id longtext not null,
    event_type varchar(255) not null,
    occurred_at bigint,
    received_at bigint not null,
    trace longtext,
    headers longtext,
    body longblob,
    unique index webhook_event_key (event_key),
    index webhook_event_received (received_at),
    index webhook_event_provider (provider, seq),
    index webhook_event_type (event_type, seq),
    index webhook_event_tenant (tenant, seq)
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;

-- One listener's work on one event. Every event has at least one job; an empty listener means none is chosen.
create table if not exists webhook_job (
    event_seq bigint not null,
    listener varchar(255) not null,
    -- READY, CLAIMED, PARKED, DONE, DEAD or IGNORED.
    state varchar(8) character set ascii collate ascii_bin not null,
    -- The queue in which the job waits.
    lane varchar(11) character set ascii collate ascii_bin not null,
    due_at bigint not null,
    -- Set while CLAIMED. Only its holder can finish the job.
    lease_id bigint,
    attempts integer default 0 not null,
    -- How often an instance has died while it held the job.
    takeovers integer default 0 not null,
    finished_at bigint,
    provider varchar(64) character set ascii collate ascii_bin not null,
    event_size integer not null,
    event_time bigint not null,
    ordering_key varchar(22) character set ascii collate ascii_bin,
    -- The ordering key, while the job runs. Its unique index keeps the others out.
    held_key varchar(22) character set ascii collate ascii_bin,
    primary key (event_seq, listener),
    index webhook_job_queue (state, lane, due_at, event_seq),
    index webhook_job_ordering (ordering_key, state, event_time, event_seq),
    unique index webhook_job_held (held_key)
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;

-- Failed attempts, and successes from before a replay. A job's latest success is its own row.
create table if not exists webhook_attempt (
    seq bigint not null auto_increment primary key,
    event_seq bigint not null,
    listener varchar(255) not null,
    attempt integer not null,
    finished_at bigint not null,
    error longtext,
    index webhook_attempt_event (event_seq),
    index webhook_attempt_finished (finished_at)
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;

-- The claims of a running instance are valid while its lease is.
create table if not exists webhook_lease (
    id bigint not null primary key,
    expires_at bigint not null
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;

-- Signatures that do not cover their event, and the one event that each has vouched for.
create table if not exists webhook_nonce (
    nonce_key varchar(22) character set ascii collate ascii_bin not null primary key,
    event_key varchar(33) character set ascii collate ascii_bin not null,
    expires_at bigint not null,
    index webhook_nonce_expires (expires_at)
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;

-- The versions that have been applied.
create table if not exists webhook_schema (
    version integer not null primary key
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;

insert into webhook_schema (version)
select 1 from dual where not exists (select 1 from webhook_schema where version = 1);
