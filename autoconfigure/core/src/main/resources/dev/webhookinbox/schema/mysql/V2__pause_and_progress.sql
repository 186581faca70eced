-- Webhook Inbox schema, version 2. It only adds to version 1 and locks none of its tables, so it takes no longer in a full
-- inbox, can be run again if it was cut short, and leaves instances of 0.1.0 working.
--
-- One column gains a meaning. While a job is CLAIMED, webhook_job.finished_at is the time of the claim. No two claims of an
-- instance have the same time, so it also serves as the claim's token.

-- The providers and listeners that are paused.
create table if not exists webhook_pause (
    -- PROVIDER or LISTENER.
    kind varchar(8) not null,
    name varchar(255) not null,
    paused_at bigint not null,
    primary key (kind, name)
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;

-- The listener calls that have been running for a while, as each instance reports them under its lease.
create table if not exists webhook_run (
    lease_id bigint not null,
    event_seq bigint not null,
    listener varchar(255) not null,
    started_at bigint not null,
    primary key (lease_id, event_seq, listener)
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;

-- How far payloads have been erased: the events up to this number have been looked at.
create table if not exists webhook_erasure (
    reached_seq bigint not null primary key
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;

-- The events among those that could not be erased yet, mostly because they were pending or dead.
create table if not exists webhook_erasure_later (
    event_seq bigint not null primary key
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;

-- The versions from 2 on that have been applied. webhook_schema keeps the oldest version whose release can still use these
-- tables, because 0.1.0 refuses to start if it finds a higher number there.
create table if not exists webhook_migration (
    version integer not null primary key
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;

insert into webhook_migration (version)
select 2 from dual where not exists (select 1 from webhook_migration where version = 2);
