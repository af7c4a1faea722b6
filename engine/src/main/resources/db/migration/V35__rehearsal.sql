-- A rehearsal's progress and report, for a day. Its virtual participants are in a database of their own.
create table rehearsal (
    id           uuid primary key,
    study_id     uuid not null references study,
    status       text not null default 'running',
    participants int not null,
    done         int,
    diagram      text not null,
    report       text,
    failure      text,
    -- When the node that runs it last said so.
    heard_at     timestamptz not null default now()
);
