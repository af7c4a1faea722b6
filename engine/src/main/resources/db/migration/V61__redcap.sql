create table redcap_connection (
    id       uuid primary key,
    study_id uuid not null references study,
    site_id  uuid not null unique references site,
    url      text not null,
    token    bytea not null,
    settings jsonb not null,
    -- The project's structure when staff last had it read, for the mapping editor. A push reads it afresh.
    project  json not null,
    read_at  timestamptz not null
);

create table redcap_mapping (
    id         uuid primary key,
    study_id   uuid not null references study,
    name       text not null,
    definition json not null,
    updated_at timestamptz not null,
    updated_by text not null
);
create unique index redcap_mapping_name on redcap_mapping (study_id, lower(name));

-- Where in the project each session went. It outlives its mapping, so that a new one finds the same instance.
create table redcap_placement (
    session_id     uuid not null references session,
    mapping_id     uuid not null,
    event          text not null,
    participant_id uuid not null references participant,
    site_id        uuid not null references site,
    -- The repeating form; empty where the event repeats or nothing does.
    instrument     text not null,
    instance       integer,
    -- Those that may hold a value of ours.
    columns        text[] not null,
    -- Of the record that REDCap is known to have.
    sent_sha256    text,
    primary key (session_id, mapping_id, event)
);
create index redcap_placement_participant on redcap_placement (participant_id);
