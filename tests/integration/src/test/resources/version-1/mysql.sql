-- A database as version 1 leaves it, with an event in each state. This file never changes.

create table if not exists webhook_event (
    seq bigint not null auto_increment primary key,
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
create table if not exists webhook_job (
    event_seq bigint not null,
    listener varchar(255) not null,
    state varchar(8) character set ascii collate ascii_bin not null,
    lane varchar(11) character set ascii collate ascii_bin not null,
    due_at bigint not null,
    lease_id bigint,
    attempts integer default 0 not null,
    takeovers integer default 0 not null,
    finished_at bigint,
    provider varchar(64) character set ascii collate ascii_bin not null,
    event_size integer not null,
    event_time bigint not null,
    ordering_key varchar(22) character set ascii collate ascii_bin,
    held_key varchar(22) character set ascii collate ascii_bin,
    primary key (event_seq, listener),
    index webhook_job_queue (state, lane, due_at, event_seq),
    index webhook_job_ordering (ordering_key, state, event_time, event_seq),
    unique index webhook_job_held (held_key)
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;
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
create table if not exists webhook_lease (
    id bigint not null primary key,
    expires_at bigint not null
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;
create table if not exists webhook_nonce (
    nonce_key varchar(22) character set ascii collate ascii_bin not null primary key,
    event_key varchar(33) character set ascii collate ascii_bin not null,
    expires_at bigint not null,
    index webhook_nonce_expires (expires_at)
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;
create table if not exists webhook_schema (
    version integer not null primary key
) engine = InnoDB default character set utf8mb4 collate utf8mb4_bin;
insert into webhook_schema (version)
select 1 from dual where not exists (select 1 from webhook_schema where version = 1);

insert into webhook_event (event_key, provider, event_id, event_type, received_at, headers, body)
values ('cMe5HuAoI3M6FzQ7RXwUygR08Zi_1_z0g', 'booqr', 'done', 'one.x', 1797000000000001, 'content-type: application/json', X'7b226964223a22646f6e65222c2274797065223a226f6e652e78227d');
insert into webhook_job (event_seq, listener, state, lane, due_at, lease_id, attempts, finished_at, provider, event_size, event_time, ordering_key, held_key)
values (1, 'first', 'DONE', 'DG6t65VmmI0', 1797000000000001, null, 1, 1797000000005000, 'booqr', 58, 1797000000000001, null, null);

insert into webhook_event (event_key, provider, event_id, event_type, received_at, headers, body)
values ('V1D5iCqDgn4Dxa3HmQ_ZGn6Cd1L-e88Nw', 'booqr', 'dead', 'one.x', 1797000000000002, 'content-type: application/json', X'7b226964223a2264656164222c2274797065223a226f6e652e78227d');
insert into webhook_job (event_seq, listener, state, lane, due_at, lease_id, attempts, finished_at, provider, event_size, event_time, ordering_key, held_key)
values (2, 'first', 'DEAD', 'DG6t65VmmI0', 1797000000000002, null, 1, null, 'booqr', 58, 1797000000000002, null, null);

insert into webhook_event (event_key, provider, event_id, event_type, received_at, headers, body)
values ('3pcUTiiwnKAhnWz_zDUCQRwmEmxM-7OgQ', 'booqr', 'ignored', 'none', 1797000000000003, 'content-type: application/json', X'7b226964223a2269676e6f726564222c2274797065223a226e6f6e65227d');
insert into webhook_job (event_seq, listener, state, lane, due_at, lease_id, attempts, finished_at, provider, event_size, event_time, ordering_key, held_key)
values (3, '', 'IGNORED', 'route', 1797000000000003, null, 0, null, 'booqr', 60, 1797000000000003, null, null);

insert into webhook_event (event_key, provider, event_id, event_type, received_at, headers, body)
values ('A_AfwXk1nb8-V03qm2hTHdzD3FGrYoOvA', 'booqr', 'retrying', 'one.x', 1797000000000004, 'content-type: application/json', X'7b226964223a227265747279696e67222c2274797065223a226f6e652e78227d');
insert into webhook_job (event_seq, listener, state, lane, due_at, lease_id, attempts, finished_at, provider, event_size, event_time, ordering_key, held_key)
values (4, 'first', 'READY', 'DG6t65VmmI0', 1797000000000004, null, 1, null, 'booqr', 62, 1797000000000004, null, null);

insert into webhook_event (event_key, provider, event_id, event_type, received_at, headers, body)
values ('J7VascvXsLku4gfJgQqnAITY72MRLOhgw', 'booqr', 'claimed', 'one.x', 1797000000000005, 'content-type: application/json', X'7b226964223a22636c61696d6564222c2274797065223a226f6e652e78227d');
insert into webhook_job (event_seq, listener, state, lane, due_at, lease_id, attempts, finished_at, provider, event_size, event_time, ordering_key, held_key)
values (5, 'first', 'CLAIMED', 'DG6t65VmmI0', 1797000000000005, 42, 0, null, 'booqr', 61, 1797000000000005, 'hQnCw8pHP3oJ59rKMWwllw', 'hQnCw8pHP3oJ59rKMWwllw');

insert into webhook_event (event_key, provider, event_id, event_type, received_at, headers, body)
values ('e6xPp3XccYocBeSfYoKINNxtcWVhEbbVw', 'booqr', 'parked', 'one.x', 1797000000000006, 'content-type: application/json', X'7b226964223a227061726b6564222c2274797065223a226f6e652e78227d');
insert into webhook_job (event_seq, listener, state, lane, due_at, lease_id, attempts, finished_at, provider, event_size, event_time, ordering_key, held_key)
values (6, 'first', 'PARKED', 'DG6t65VmmI0', 1797000000000006, null, 0, null, 'booqr', 60, 1797000000000006, 'hQnCw8pHP3oJ59rKMWwllw', null);

insert into webhook_event (event_key, provider, event_id, event_type, received_at, headers, body)
values ('fGbFPDbcCG0d8FmfVTF_EAXcPZJ13qqnQ', 'booqr', 'unrouted', 'one.x', 1797000000000007, 'content-type: application/json', X'7b226964223a22756e726f75746564222c2274797065223a226f6e652e78227d');
insert into webhook_job (event_seq, listener, state, lane, due_at, lease_id, attempts, finished_at, provider, event_size, event_time, ordering_key, held_key)
values (7, '', 'READY', 'route', 1797000000000007, null, 0, null, 'booqr', 62, 1797000000000007, null, null);

insert into webhook_attempt (event_seq, listener, attempt, finished_at, error)
values (2, 'first', 1, 1797000000006000, 'dev.webhookinbox.WebhookRejectedException: refused'), (4, 'first', 1, 1797000000007000, 'java.io.IOException: timed out');
insert into webhook_lease (id, expires_at) values (42, 1797000027000000);
