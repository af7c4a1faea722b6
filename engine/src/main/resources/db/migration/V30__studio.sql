-- Work in progress. Every save gets a new revision, and names the one that it replaces.
create table design_draft (
    study_id uuid        not null references study,
    kind     text        not null,
    code     text        not null,
    name     text        not null,
    content  text        not null,
    based_on integer     not null,
    revision uuid        not null,
    saved_by text        not null,
    saved_at timestamptz not null,
    primary key (study_id, kind, code)
);

-- version_id is that of a schedule, decision or battery version.
create table release_note (
    version_id uuid primary key,
    change     text not null,
    notes      text not null
);

create table release_deprecation (
    version_id    uuid primary key,
    reason        text        not null,
    deprecated_by text        not null,
    deprecated_at timestamptz not null
);

create trigger append_only before update or delete or truncate on release_note execute function refuse_change();
create trigger append_only before update or delete or truncate on release_deprecation execute function refuse_change();
