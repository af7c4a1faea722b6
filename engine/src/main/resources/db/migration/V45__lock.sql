-- Without a window it locks the participant, and with a step key one instrument of that window.
create table record_lock (
    id             uuid primary key,
    participant_id uuid not null references participant,
    window_id      uuid references visit_window,
    step_key       text,
    title          text not null,
    locked_at      timestamptz not null,
    locked_by      text not null,
    reason         text,
    unlocked_at    timestamptz,
    unlocked_by    text,
    unlock_reason  text,
    position       bigint generated always as identity,
    check (step_key is null or window_id is not null)
);
create unique index record_lock_in_force on record_lock (participant_id, window_id, step_key) nulls not distinct
    where unlocked_at is null;
create index record_lock_owner on record_lock (participant_id);

-- What a device delivered for a locked record. It stays out of the record unless staff accept it.
create table hold (
    id             uuid primary key,
    participant_id uuid not null references participant,
    window_id      uuid references visit_window,
    session_id     uuid references session,
    kind           text not null,
    held_at        timestamptz not null,
    status         text not null,
    decided_at     timestamptz,
    decided_by     text,
    reason         text
);
create index hold_owner on hold (participant_id);

-- The events, ending or decline of a hold. A held session needs none: it is stored as any other, with a flag.
create table held_upload (
    hold_id  uuid not null references hold,
    sha256   text not null,
    content  text not null,
    position bigint generated always as identity,
    primary key (hold_id, sha256)
);
create trigger append_only before update or delete or truncate on held_upload execute function refuse_change();
