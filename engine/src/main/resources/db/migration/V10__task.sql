create table staff_task (
    id             uuid primary key,
    study_id       uuid not null references study,
    site_id        uuid references site,
    participant_id uuid references participant,
    window_id      uuid,
    kind           text not null,
    cause          text not null,
    title          text not null,
    detail         text not null,
    role           text not null,
    priority       integer not null,
    raised_at      timestamptz not null,
    due_at         timestamptz not null,
    passed_up_at   timestamptz,
    assignee_id    uuid references account,
    status         text not null,
    ended_at       timestamptz
);
-- One cause has one open task, however often it is raised.
create unique index staff_task_open_cause on staff_task (study_id, site_id, participant_id, cause) nulls not distinct
    where status = 'open';
create index staff_task_list on staff_task (study_id, status, priority desc, due_at);
create index staff_task_participant on staff_task (participant_id);

create table task_note (
    id        uuid primary key,
    position  bigint generated always as identity,
    task_id   uuid not null references staff_task,
    at        timestamptz not null,
    author_id uuid not null,
    author    text not null,
    -- Its author could see identities, so only those who can may read it.
    guarded   boolean not null,
    kind      text not null,
    method    text,
    reached   boolean,
    -- Encrypted, because staff write names and numbers in notes.
    text      bytea not null
);
create index task_note_task on task_note (task_id, position);
