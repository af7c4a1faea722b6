create table account (
    id                   uuid primary key,
    username             text not null unique,
    name                 text not null,
    email                text unique,
    active               boolean not null default true,
    -- Null until an invitation is accepted, and with single sign-on.
    password_hash        text,
    password_set_at      timestamptz,
    earlier_hashes       text[] not null default '{}',
    must_change_password boolean not null default false,
    single_sign_on       boolean not null,
    -- The identity provider's name for the person, from their first sign-in on.
    provider_subject     text unique,
    -- Encrypted. It counts only once a code has been accepted, which sets the step.
    totp_secret          bytea,
    totp_last_step       bigint,
    recovery_code_hashes text[] not null default '{}',
    -- The administrator who could have taken the account over, until someone else confirms who holds it.
    assisted_by          uuid references account,
    last_sign_in_at      timestamptz
);

create table custom_role (
    id          uuid primary key,
    study_id    uuid not null references study,
    name        text not null,
    based_on    text not null,
    permissions text[] not null,
    unique (study_id, id)
);
create unique index custom_role_name on custom_role (study_id, lower(name));

-- With a custom role, `role` is the one that it is based on.
create table role_grant (
    id             uuid primary key,
    account_id     uuid not null references account,
    role           text not null,
    study_id       uuid references study,
    site_id        uuid,
    custom_role_id uuid,
    expires_at     timestamptz,
    foreign key (study_id, site_id) references site (study_id, id),
    foreign key (study_id, custom_role_id) references custom_role (study_id, id),
    check ((role = 'platform_admin') = (study_id is null)),
    check (site_id is null or study_id is not null),
    unique nulls not distinct (account_id, role, study_id, site_id, custom_role_id)
);
create index role_grant_study on role_grant (study_id);

-- A row is written before a password is checked and removed if it was right.
create table password_attempt (
    id            uuid primary key,
    username_hash text not null,
    address       text not null,
    at            timestamptz not null
);
create index password_attempt_username on password_attempt (username_hash);
create index password_attempt_address on password_attempt (address);

create table setup_link (
    token_hash text primary key
);

-- The two tables that Spring Session JDBC expects.
create table spring_session (
    primary_id            char(36) primary key,
    session_id            char(36) not null unique,
    creation_time         bigint not null,
    last_access_time      bigint not null,
    max_inactive_interval integer not null,
    expiry_time           bigint not null,
    principal_name        varchar(100)
);
create index spring_session_expiry on spring_session (expiry_time);
create index spring_session_principal on spring_session (principal_name);

create table spring_session_attributes (
    session_primary_id char(36) not null references spring_session on delete cascade,
    attribute_name     varchar(200) not null,
    attribute_bytes    bytea not null,
    primary key (session_primary_id, attribute_name)
);
