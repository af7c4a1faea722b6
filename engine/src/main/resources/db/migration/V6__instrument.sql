-- Content is text and not jsonb, so that it stays byte for byte the canonical form that was hashed.
-- Source is the designer's file, from which the next version is made.
create table battery_version (
    id uuid primary key,
    study_id uuid not null references study,
    code text not null,
    version int not null,
    sha256 text not null,
    content text not null,
    source text not null,
    published_at timestamptz not null,
    published_by text not null,
    publication bigint not null default nextval('publication_order'),
    unique (study_id, code, version)
);

create table custom_task_version (
    id uuid primary key,
    study_id uuid not null references study,
    code text not null,
    version int not null,
    sha256 text not null,
    content text not null,
    source text not null,
    published_at timestamptz not null,
    published_by text not null,
    publication bigint not null default nextval('publication_order'),
    unique (study_id, code, version)
);

-- A name stands for its latest upload. Published tasks hold hashes, so a new upload does not change them.
create table stimulus_file (
    upload bigint generated always as identity primary key,
    study_id uuid not null references study,
    name text not null,
    sha256 text not null,
    media_type text not null,
    content bytea not null,
    uploaded_at timestamptz not null,
    publication bigint not null default nextval('publication_order')
);
create index on stimulus_file (study_id, name, upload desc);
create index on stimulus_file (study_id, sha256);

create table norm_table_version (
    study_id uuid not null references study,
    version int not null,
    name text not null,
    sha256 text not null,
    content text not null,
    published_at timestamptz not null,
    published_by text not null,
    file bytea not null,
    publication bigint not null default nextval('publication_order'),
    primary key (study_id, version)
);

create trigger append_only before update or delete or truncate on battery_version execute function refuse_change();
create trigger append_only before update or delete or truncate on custom_task_version execute function refuse_change();
create trigger append_only before update or delete or truncate on stimulus_file execute function refuse_change();
create trigger append_only before update or delete or truncate on norm_table_version execute function refuse_change();
