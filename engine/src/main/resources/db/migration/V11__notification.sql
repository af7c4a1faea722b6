-- The delivery log. It holds no address and no text, since a message carries a link that signs its reader in.
create table message (
    id              uuid primary key,
    number          bigint generated always as identity,
    study_id        uuid        not null,
    site_id         uuid        not null,
    participant_id  uuid        not null references participant,
    window_id       uuid,
    idempotency_key text        not null,
    channel         text        not null,
    template        text        not null,
    visit_name      text        not null,
    opens_at        timestamptz not null,
    closes_at       timestamptz not null,
    urgent          boolean     not null,
    status          text        not null,
    note            text,
    attempts        int         not null default 0,
    queued_at       timestamptz not null,
    next_attempt_at timestamptz,
    sent_at         timestamptz,
    provider_id     text,
    phone_digest    text,
    unique (participant_id, idempotency_key, channel)
);
create index message_log on message (study_id, number);
create index message_waiting on message (window_id) where status = 'queued';
create index message_phone on message (phone_digest) where phone_digest is not null;

create table message_template (
    study_id   uuid not null references study,
    name       text not null,
    language   text not null,
    subject    text not null,
    body       text not null,
    short_text text not null,
    primary key (study_id, name, language)
);

create table message_preference (
    participant_id uuid primary key references participant,
    email          boolean not null,
    sms            boolean not null,
    push           boolean not null,
    quiet_from     time,
    quiet_until    time
);

-- Numbers that replied STOP, as keyed digests.
create table sms_opt_out (
    phone_digest text primary key
);

create table push_subscription (
    endpoint_hash  text primary key,
    participant_id uuid        not null references participant,
    device_id      uuid        not null,
    encrypted      bytea       not null,
    created_at     timestamptz not null
);
create index push_subscription_participant on push_subscription (participant_id);
