create table access_policy (
    study_id       uuid primary key references study,
    link_days      int not null,
    sign_in_days   int not null,
    device_binding boolean not null,
    pin_required   boolean not null
);

create table participant_link (
    id             uuid primary key,
    participant_id uuid not null references participant,
    token_hash     text not null unique,
    kind           text not null,
    issued_at      timestamptz not null,
    expires_at     timestamptz not null,
    opened_at      timestamptz,
    revoked_at     timestamptz
);
create index participant_link_owner on participant_link (participant_id, issued_at);

create table participant_password (
    participant_id uuid primary key references participant,
    password_hash  text not null,
    set_at         timestamptz not null
);

-- Rows are never deleted: a device may come back with data long after its sign-in has lapsed.
create table participant_sign_in (
    id             uuid primary key,
    participant_id uuid not null references participant,
    token_hash     text not null unique,
    link_id        uuid references participant_link,
    device_id      uuid not null,
    device_label   text not null,
    supervised     boolean not null,
    signed_in_at   timestamptz not null,
    last_seen_at   timestamptz not null,
    expires_at     timestamptz not null,
    revoked_at     timestamptz
);
create index participant_sign_in_owner on participant_sign_in (participant_id);
