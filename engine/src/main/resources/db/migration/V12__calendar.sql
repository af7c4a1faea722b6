create table calendar (
    participant_id      uuid primary key references participant,
    schedule_version_id uuid not null references schedule_version,
    -- Whether the windows were last computed under a pause, the participant's own or the study's.
    paused              boolean not null default false,
    withdrawn_at        timestamptz,
    amended_at          timestamptz
);

-- An anchor's value is its latest change.
create table anchor_change (
    id             bigint generated always as identity primary key,
    participant_id uuid not null references participant,
    anchor         text not null,
    at             timestamptz not null,
    timezone       text not null,
    changed_at     timestamptz not null,
    changed_by     text not null,
    reason         text
);
create index anchor_change_participant on anchor_change (participant_id, id);

create table passed_step (
    participant_id uuid not null references participant,
    step_id        text not null,
    at             timestamptz not null,
    next_step_id   text,
    primary key (participant_id, step_id)
);

-- Rows are never deleted: a device that is offline may deliver any window that it once saw.
create table visit_window (
    id               uuid primary key,
    participant_id   uuid not null references participant,
    event_code       text not null,
    anchor           text not null,
    occurrence       integer not null,
    slot             integer not null,
    name             text not null,
    battery          text not null,
    required         boolean not null,
    persistent       boolean not null,
    repeating        boolean not null,
    start_day        integer not null,
    end_day          integer not null,
    opens_at         timestamptz,
    -- The participant's date at opening, so that reports need no zone rules of the database's.
    opens_on         date,
    closes_at        timestamptz,
    timezone         text,
    offer            text not null,
    offered_at       timestamptz,
    started_at       timestamptz,
    finished_at      timestamptz,
    declined_at      timestamptz,
    cancelled_at     timestamptz,
    timed_by_staff   boolean not null,
    -- Follows from the columns above. It is kept up to date by the window's process, for reports to count.
    state            text not null,
    -- What that process has done so far.
    live             boolean not null,
    announced        boolean not null,
    reminded_through timestamptz,
    reminders_sent   text[] not null,
    escalated        boolean not null,
    closed           boolean not null,
    -- When its process is to start; null while it has one or needs none.
    wake_at          timestamptz,
    unique (participant_id, event_code, anchor, occurrence, slot) deferrable initially deferred
);
create index visit_window_wake on visit_window (participant_id, wake_at) where wake_at is not null;
create index visit_window_offered on visit_window (participant_id, state) include (opens_on)
    where required and not persistent and state not in ('not_applicable', 'not_yet_available');
create index visit_window_open on visit_window (participant_id) where state in ('unstarted', 'started');

-- The times that a window had before it moved while it was open or past, for results that are still on a device.
create table former_times (
    window_id   uuid not null references visit_window,
    start_day   integer not null,
    end_day     integer not null,
    opens_at    timestamptz not null,
    closes_at   timestamptz not null,
    timezone    text not null,
    replaced_at timestamptz not null
);
create index former_times_window on former_times (window_id);
