-- An instrument with no row here is open to the person as far as their roles go.
create table instrument_limit (
    account_id uuid not null references account,
    study_id   uuid not null references study,
    instrument text not null,
    level      text not null check (level in ('hidden', 'view_only')),
    primary key (account_id, study_id, instrument)
);

create table outbound_origin (
    id       uuid primary key,
    origin   text not null unique,
    note     text not null,
    added_by text not null,
    added_at timestamptz not null
);
