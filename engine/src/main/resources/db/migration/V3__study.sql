-- One order for all that studies publish. A study package replays it, and so gets the same versions and hashes.
create sequence publication_order;

create table study (
    id                          uuid primary key,
    code                        text not null,
    name                        text not null,
    arms                        text[] not null,
    languages                   text[] not null,
    adherence_threshold_percent integer not null check (adherence_threshold_percent between 0 and 100),
    status                      text not null
);
create unique index study_code on study (lower(code));

create table site (
    id       uuid primary key,
    study_id uuid not null references study,
    code     text not null,
    name     text not null,
    timezone text not null,
    -- Lets other tables prove with a foreign key that their site belongs to their study.
    unique (study_id, id)
);
create unique index site_code on site (study_id, lower(code));
