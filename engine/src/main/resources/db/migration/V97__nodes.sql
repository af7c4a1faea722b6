-- The turn that was last given to a request to each REDCap server, by any node.
create table redcap_pace (
    server    text primary key,
    last_turn timestamptz not null
);

-- A node's start replaces its own link, and leaves the one that another node has printed.
alter table setup_link add column node text not null default '';
