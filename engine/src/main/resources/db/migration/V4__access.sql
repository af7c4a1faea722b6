create table account (
    id                   uuid primary key,
    username             text not null unique,
    name                 text not null,
    password_hash        text not null,
    must_change_password boolean not null,
    active               boolean not null
);

create table role_grant (
    id         uuid primary key,
    account_id uuid not null references account,
    role       text not null,
    study_id   uuid references study,
    site_id    uuid,
    foreign key (study_id, site_id) references site (study_id, id),
    check ((role = 'platform_admin') = (study_id is null)),
    check (site_id is null or study_id is not null),
    unique nulls not distinct (account_id, role, study_id, site_id)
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
