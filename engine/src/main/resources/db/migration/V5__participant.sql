create table participant (
    id          uuid primary key,
    study_id    uuid not null references study,
    site_id     uuid not null,
    code        text not null,
    arm         text,
    language    text not null,
    timezone    text not null,
    seed        bigint not null,
    status      text not null,
    enrolled_at timestamptz not null,
    -- Email, phone and date of birth, encrypted together.
    contact     bytea not null,
    foreign key (study_id, site_id) references site (study_id, id)
);
create unique index participant_code on participant (study_id, lower(code));
create index participant_site on participant (study_id, site_id, code);
