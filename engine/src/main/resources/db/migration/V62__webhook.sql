create table webhook (
    id         uuid primary key,
    study_id   uuid not null references study,
    name       text not null,
    url        text not null,
    events     text[] not null,
    secret     bytea not null,
    active     boolean not null,
    created_at timestamptz not null
);
create index webhook_study on webhook (study_id);
