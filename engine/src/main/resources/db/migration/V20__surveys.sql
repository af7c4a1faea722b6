-- A designer's file, as saved. The question map holds only the entries that were given with it.
create table survey_version (
    id              uuid primary key,
    study_id        uuid not null references study,
    code            text not null,
    version         int not null,
    title           text not null,
    surveyjs_schema text not null,
    question_map    text not null,
    created_at      timestamptz not null,
    created_by      text not null,
    unique (study_id, code, version)
);

-- Content is text and not jsonb, so that it stays byte for byte the canonical form that was hashed.
create table survey_release (
    form_version_id   uuid primary key references survey_version,
    transpile_profile text not null,
    timeline_sha256   text not null,
    content           text not null,
    question_map      text not null,
    released_at       timestamptz not null,
    released_by       text not null,
    publication bigint not null default nextval('publication_order')
);

-- The version in force is the one that no other names as its previous. A rejected one has no items or events.
create table survey_response (
    id                 uuid primary key,
    first_id           uuid not null references survey_response,
    previous_id        uuid unique references survey_response,
    version            int not null,
    participant_id     uuid not null references participant,
    window_id          uuid references visit_window,
    session_id         uuid references session,
    battery_version_id uuid not null references battery_version,
    step_key           text not null,
    source             text not null,
    accepted           boolean not null,
    payload            bytea not null,
    payload_sha256     text not null,
    errors             json not null,
    qc                 json not null,
    answered_at        timestamptz not null,
    recorded_at        timestamptz not null,
    actor_kind         text not null,
    actor_id           uuid not null,
    actor_name         text not null,
    reason             text
);
create index on survey_response (first_id);
create index on survey_response (participant_id);
create index on survey_response (session_id, step_key);
create index on survey_response (window_id, step_key);

-- value_json is always the answer as accepted. The column of its type, where there is one, repeats it for queries.
create table response_item (
    response_id    uuid not null references survey_response,
    study_id       uuid not null,
    participant_id uuid not null,
    item_oid       text not null,
    name           text not null,
    value_type     text not null,
    value_json     json not null,
    value_text     text,
    value_bool     boolean,
    value_int      bigint,
    value_decimal  numeric,
    value_date     date,
    value_datetime timestamp,
    value_time     time,
    primary key (response_id, item_oid)
);
create index on response_item (study_id, participant_id, item_oid);

-- Who made the change, and why, is on the response.
create table item_audit_event (
    response_id uuid not null references survey_response,
    place       int not null,
    item_oid    text not null,
    name        text not null,
    action      text not null,
    old_value   json,
    new_value   json,
    cause       text not null,
    at          timestamptz not null,
    primary key (response_id, place)
);

create trigger append_only before update or delete or truncate on survey_version execute function refuse_change();
create trigger append_only before update or delete or truncate on survey_release execute function refuse_change();
create trigger append_only before update or delete or truncate on survey_response execute function refuse_change();
create trigger append_only before update or delete or truncate on response_item execute function refuse_change();
create trigger append_only before update or delete or truncate on item_audit_event execute function refuse_change();
