-- As battery_version. The source holds the uploaded file and its name.
create table item_bank_version (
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

-- The server's traces of a session's adaptive tests, and each branch with its inputs, rule and table.
create table session_replay (
    session_id uuid not null,
    revision int not null,
    replay json not null,
    primary key (session_id, revision),
    foreign key (session_id, revision) references session_scoring
);

create trigger append_only before update or delete or truncate on item_bank_version execute function refuse_change();
create trigger append_only before update or delete or truncate on session_replay execute function refuse_change();
