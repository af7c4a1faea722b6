-- Each decision of an uploaded DMN file has versions of its own. The file is kept as it came.
create table decision_version (
    id           uuid primary key,
    study_id     uuid        not null references study,
    decision_id  text        not null,
    number       integer     not null,
    name         text        not null,
    sha256       text        not null,
    file_name    text        not null,
    file         bytea       not null,
    published_by text        not null,
    published_at timestamptz not null,
    publication bigint not null default nextval('publication_order'),
    unique (study_id, decision_id, number)
);

create trigger append_only before update or delete or truncate on decision_version execute function refuse_change();
