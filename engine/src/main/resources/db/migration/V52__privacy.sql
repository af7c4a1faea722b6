-- The salt and value behind each digest in the trail, under the participant's key.
create table audit_identity (
    participant_id uuid  not null,
    digest         text  not null,
    sealed         bytea not null,
    primary key (participant_id, digest)
);
create index audit_entry_of_study on audit_entry (study_id, id) where participant_id is null;

create table identity_erasure (
    participant_id uuid primary key references participant,
    erased_at      timestamptz not null,
    erased_by      text not null
);

create table retention (
    study_id        uuid primary key references study,
    identity_months int not null,
    set_at          timestamptz not null
);

-- How far the trail has been read for alerts, and the recent entries that count towards one.
create table alert_cursor (
    seq bigint not null
);
insert into alert_cursor values (0);

create table alert_sign (
    rule text not null,
    who  text not null,
    at   timestamptz not null
);
create index alert_sign_recent on alert_sign (rule, who, at);

create table security_alert (
    id          uuid primary key,
    rule        text not null,
    summary     text not null,
    raised_at   timestamptz not null,
    mailed      boolean not null default false,
    reviewed_at timestamptz,
    reviewed_by text,
    finding     text
);
