-- The file is kept as it came, whether a diagram or a template.
create table schedule_version (
    id           uuid primary key,
    study_id     uuid        not null references study,
    version      integer     not null,
    name         text        not null,
    sha256       text        not null,
    file_name    text        not null,
    file         bytea       not null,
    published_by text        not null,
    published_at timestamptz not null,
    publication bigint not null default nextval('publication_order'),
    unique (study_id, version)
);

-- The version that each of a schedule's decisions had when the schedule was published.
create table schedule_decision (
    schedule_version_id uuid not null references schedule_version,
    decision_id         text not null,
    decision_version_id uuid not null references decision_version,
    primary key (schedule_version_id, decision_id)
);

create trigger append_only before update or delete or truncate on schedule_version execute function refuse_change();
create trigger append_only before update or delete or truncate on schedule_decision execute function refuse_change();
