create table protocol_amendment (
    study_id  uuid not null references study,
    number    int not null,
    reason    text not null,
    opened_at timestamptz not null,
    opened_by text not null,
    closed_at timestamptz,
    primary key (study_id, number)
);
create unique index protocol_amendment_open on protocol_amendment (study_id) where closed_at is null;

-- Studies that are completed or archived. Retention periods count from here.
create table study_end (
    study_id uuid primary key references study,
    ended_at timestamptz not null
);
