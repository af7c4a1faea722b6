-- The body is the entry as canonical JSON, and is what gets hashed. The other columns repeat parts of it for queries.
-- There are no foreign keys: they would lock the rows they name, and the trail must outlive those rows.
create table audit_entry (
    id             bigint generated always as identity primary key,
    at             timestamptz not null,
    action         text        not null,
    study_id       uuid,
    site_id        uuid,
    participant_id uuid,
    subject_id     text,
    body           text        not null
);
create index audit_entry_participant on audit_entry (participant_id, id) where participant_id is not null;

-- Ids are drawn before commit, so they cannot tell the sealer what is new. This queue does.
create table audit_unsealed (
    entry_id bigint primary key
);

create table audit_seal (
    seq      bigint primary key check (seq > 0),
    entry_id bigint not null unique,
    hash     text   not null
);

create table audit_checkpoint (
    seq       bigint primary key,
    body      text  not null,
    signature bytea not null
);

create function refuse_change() returns trigger language plpgsql as $$
begin
    raise exception '% is append-only: % is not allowed', tg_table_name, tg_op;
end
$$;

create trigger append_only before update or delete or truncate on audit_entry execute function refuse_change();
create trigger append_only before update or delete or truncate on audit_seal execute function refuse_change();
create trigger append_only before update or delete or truncate on audit_checkpoint execute function refuse_change();

-- The keys themselves are files. This is how a node knows that it has the right ones.
create table key_fingerprint (
    name   text primary key,
    sha256 text not null
);
