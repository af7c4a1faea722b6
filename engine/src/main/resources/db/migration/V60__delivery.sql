create table delivery (
    id              uuid primary key,
    number          bigint generated always as identity,
    study_id        uuid not null references study,
    -- Null for something about the whole study.
    site_id         uuid references site,
    participant_id  uuid references participant,
    destination     text not null,
    target_id       uuid not null,
    subject         text not null,
    label           text not null,
    content         text,
    -- What the last attempt sent, under the participant's key, since answers may identify them.
    sent            bytea,
    status          text not null,
    note            text,
    attempts        integer not null default 0,
    -- Passing faults since it was queued or last retried by staff.
    faults          integer not null default 0,
    -- Whether its failure is in the site's task and not in the participant's.
    site_wide       boolean not null default false,
    -- Set while an attempt is under way.
    sending_until   timestamptz,
    queued_at       timestamptz not null,
    next_attempt_at timestamptz,
    ended_at        timestamptz
);
create index delivery_log on delivery (study_id, destination, number);
create index delivery_subject on delivery (target_id, subject);
create index delivery_open on delivery (status, target_id, site_id) where status in ('held', 'queued', 'failed');

create table delivery_attempt (
    delivery_id uuid not null references delivery on delete cascade,
    number      bigint generated always as identity,
    at          timestamptz not null,
    outcome     text not null,
    note        text,
    primary key (delivery_id, number)
);

-- A target that is not called again until staff say so.
create table delivery_stop (
    target_id uuid primary key,
    reason    text not null
);
