create table data_query (
    id             uuid primary key,
    participant_id uuid not null references participant,
    session_id     uuid not null references session,
    instrument     text not null,
    target         text not null,
    name           text not null,
    label          text not null,
    value_then     text not null,
    status         text not null,
    raised_at      timestamptz not null,
    raised_by      text not null,
    changed_at     timestamptz not null
);
create unique index data_query_unclosed on data_query (session_id, instrument, target, name) where status <> 'closed';
create index data_query_owner on data_query (participant_id);

create table query_message (
    id       uuid primary key,
    query_id uuid not null references data_query,
    move     text not null,
    author   text not null,
    at       timestamptz not null,
    -- Encrypted, because staff may write names in it.
    text     bytea not null,
    position bigint generated always as identity
);
create index query_message_query on query_message (query_id);
create trigger append_only before update or delete or truncate on query_message execute function refuse_change();

-- An addendum is part of the record, so it outlasts an erasure. A note may name people, so it is encrypted.
create table record_note (
    id             uuid primary key,
    participant_id uuid not null references participant,
    session_id     uuid references session,
    addendum       text,
    note           bytea,
    author         text not null,
    at             timestamptz not null,
    position       bigint generated always as identity,
    check ((addendum is null) <> (note is null))
);
create index record_note_owner on record_note (participant_id);
create trigger append_only before update or delete or truncate on record_note execute function refuse_change();
