create table session (
    id                 uuid primary key,
    participant_id     uuid not null references participant,
    -- Null when the device named a window or a battery that is not this participant's. The session is kept anyway.
    window_id          uuid references visit_window,
    battery_version_id uuid references battery_version,
    visit_code         text,
    visit_name         text,
    form               int not null,
    language           text not null,
    -- The participant's zone when the session arrived, so that its local date stays put if they move.
    timezone           text not null,
    device_id          uuid not null,
    supervised         boolean not null,
    device             json not null,
    device_started_at  timestamptz not null,
    started_at         timestamptz not null,
    received_at        timestamptz not null,
    status             text not null,
    device_finished_at timestamptz,
    finished_at        timestamptz,
    ending_received_at timestamptz,
    counts             boolean not null default false,
    flags              text[] not null,
    -- The row of session_scoring that is in force.
    revision           int not null default 0
);
create index session_owner on session (participant_id, started_at);
create index session_window on session (window_id);
create index session_order on session (started_at, id);

create table session_event (
    session_id  uuid not null references session,
    part        int not null,
    index       int not null,
    type        text not null,
    step        text,
    device_at   timestamptz not null,
    received_at timestamptz not null,
    data        json not null,
    primary key (session_id, part, index)
);
create trigger append_only before update or delete or truncate on session_event execute function refuse_change();

-- Two devices that cannot hear of each other may resume a session as the same part. Their trials must not mix.
create table session_part (
    session_id uuid not null references session,
    part       int not null,
    device_id  uuid not null,
    primary key (session_id, part)
);

-- A session is scored when it ends, and again if more of its events arrive.
create table session_scoring (
    session_id    uuid not null references session,
    revision      int not null,
    scored_at     timestamptz not null,
    events_sha256 text not null,
    instruments   json not null,
    -- The same values by a name such as "dsst.correct", for lists to filter and sort by.
    measured      jsonb not null default '{}',
    primary key (session_id, revision)
);
create trigger append_only before update or delete or truncate on session_scoring execute function refuse_change();

-- What a device sent that could not be stored as an event, kept for staff to look at.
create table session_leftover (
    session_id  uuid not null references session,
    sha256      text not null,
    cause       text not null,
    content     bytea not null,
    received_at timestamptz not null,
    primary key (session_id, sha256)
);
create trigger append_only before update or delete or truncate on session_leftover execute function refuse_change();
