-- The sessions and windows that have changed since they were last indexed. A row is queued in the transaction that
-- changes it and leaves only once the cluster has it, so an outage leaves no gap.
create table search_change (
    id     bigint generated always as identity primary key,
    kind   text not null,
    row_id uuid not null
);

create function queue_for_search() returns trigger language plpgsql as $$
begin
    insert into search_change (kind, row_id) values (tg_argv[0], new.id);
    return null;
end
$$;

create trigger searched after insert or update on session for each row execute function queue_for_search('sessions');
create trigger searched_new after insert on visit_window for each row execute function queue_for_search('windows');
create trigger searched after update on visit_window for each row
    when ((old.state, old.name, old.opens_at, old.closes_at, old.required, old.persistent)
        is distinct from (new.state, new.name, new.opens_at, new.closes_at, new.required, new.persistent))
    execute function queue_for_search('windows');

-- An operator's request to rebuild the indexes, which whichever node is indexing carries out.
create table search_rebuild (
    id     bigint generated always as identity primary key,
    status text not null default 'requested' check (status in ('requested', 'started', 'finished'))
);

create table saved_search (
    id         uuid primary key,
    account_id uuid not null references account,
    study_id   uuid not null references study,
    name       text not null,
    search     text not null,
    unique (account_id, study_id, name)
);
