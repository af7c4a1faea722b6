create table sign_in_policy (
    only_row              boolean primary key default true check (only_row),
    min_password_length   int not null,
    password_max_age_days int,
    lockout_failures      int not null,
    lockout_minutes       int not null,
    idle_minutes          int not null,
    second_factor         text not null
);
insert into sign_in_policy values (true, 12, null, 5, 15, 10, 'optional');

-- What works once: an invitation, a reset link, or proof of a fresh sign-in at the identity provider.
create table account_token (
    account_id uuid not null references account,
    purpose    text not null,
    token_hash text not null unique,
    issued_at  timestamptz not null,
    expires_at timestamptz not null,
    primary key (account_id, purpose)
);

create table identity_provider (
    only_row               boolean primary key default true check (only_row),
    name                   text not null,
    issuer                 text not null,
    client_id              text not null,
    client_secret          bytea not null,
    trust_emails           boolean not null,
    authorization_endpoint text not null,
    token_endpoint         text not null,
    jwks_uri               text not null,
    userinfo_endpoint      text,
    secret_in_body         boolean not null
);

create table api_key (
    id              uuid primary key,
    account_id      uuid not null references account,
    study_id        uuid not null references study,
    name            text not null,
    prefix          text not null,
    key_hash        text not null unique,
    permissions     text[] not null,
    created_at      timestamptz not null,
    expires_at      timestamptz not null,
    revoked_at      timestamptz,
    last_used_at    timestamptz,
    last_refused_at timestamptz
);
create index on api_key (study_id);
create index on api_key (account_id);
