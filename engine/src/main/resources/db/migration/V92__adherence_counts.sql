-- Adherence is counted as windows change, in their transaction, so that its reports need not read a study's windows.

create table participant_adherence (
    participant_id    uuid primary key references participant,
    study_id          uuid not null,
    site_id           uuid not null,
    code              text not null,
    compliant         int not null default 0,
    noncompliant      int not null default 0,
    unknown           int not null default 0,
    percent           int generated always as (100 * compliant / nullif(compliant + noncompliant + unknown, 0)) stored,
    -- Of any window, whether or not adherence counts it.
    last_completed_at timestamptz
);
create index participant_adherence_rank on participant_adherence (study_id, percent, code);

create table adherence_total (
    study_id     uuid not null,
    site_id      uuid not null,
    arm          text,
    event_code   text not null,
    name         text not null,
    -- The Monday before the windows opened.
    week         date,
    -- The earliest that has been counted here, for putting visits in order.
    start_day    int not null,
    compliant    bigint not null,
    noncompliant bigint not null,
    unknown      bigint not null,
    unique nulls not distinct (study_id, site_id, arm, event_code, name, week)
);

-- Thousands of windows open at one instant, and would queue for one total's lock. So each adds a row here instead,
-- which is later moved into its total.
create table adherence_change (like adherence_total);

create view adherence_count as select * from adherence_total union all select * from adherence_change;

create function adherence_kind(required boolean, persistent boolean, state text) returns text
    language sql immutable return case
        when not required or persistent then null
        when state = 'completed' then 'compliant'
        when state in ('abandoned', 'ignored', 'declined') then 'noncompliant'
        when state in ('unstarted', 'started') then 'unknown' end;

create function count_participant() returns trigger language plpgsql as $$
begin
    insert into participant_adherence values (new.id, new.study_id, new.site_id, new.code);
    return null;
end
$$;

create function count_window() returns trigger language plpgsql as $$
declare
    was text := coalesce(adherence_kind(old.required, old.persistent, old.state), '');
    is_now text := coalesce(adherence_kind(new.required, new.persistent, new.state), '');
begin
    if was <> is_now or 'completed' in (old.state, new.state) then
        update participant_adherence set
            compliant = compliant + (is_now = 'compliant')::int - (was = 'compliant')::int,
            noncompliant = noncompliant + (is_now = 'noncompliant')::int - (was = 'noncompliant')::int,
            unknown = unknown + (is_now = 'unknown')::int - (was = 'unknown')::int,
            last_completed_at = case
                when old.state = 'completed' then (select max(finished_at) from visit_window
                                                   where participant_id = new.participant_id and state = 'completed')
                when new.state = 'completed' then greatest(last_completed_at, new.finished_at)
                else last_completed_at end
        where participant_id = new.participant_id;
    end if;
    if (was, old.name, old.opens_on) is distinct from (is_now, new.name, new.opens_on) then
        insert into adherence_change
        select p.study_id, p.site_id, p.arm, new.event_code, w.name, date_trunc('week', w.opens_on::timestamp),
               new.start_day, w.sign * (w.kind = 'compliant')::int, w.sign * (w.kind = 'noncompliant')::int,
               w.sign * (w.kind = 'unknown')::int
        from participant p,
             (values (-1, was, old.name, old.opens_on), (1, is_now, new.name, new.opens_on)) w (sign, kind, name, opens_on)
        where p.id = new.participant_id and w.kind <> '';
    end if;
    return null;
end
$$;

create trigger counted_new after insert on participant for each row execute function count_participant();
create trigger counted_new after insert on visit_window for each row
    when (new.state <> 'not_yet_available') execute function count_window();
create trigger counted after update on visit_window for each row
    when ((old.state, old.name, old.opens_on, old.finished_at, old.required, old.persistent)
        is distinct from (new.state, new.name, new.opens_on, new.finished_at, new.required, new.persistent))
    execute function count_window();

-- The counts are filed under these columns, and the site decides who sees them. Whatever comes to change one must move
-- the counts too.
create trigger counted_in_place before update of study_id, site_id, code, arm on participant
    execute function refuse_change();

insert into participant_adherence (participant_id, study_id, site_id, code, compliant, noncompliant, unknown,
                                   last_completed_at)
select p.id, p.study_id, p.site_id, p.code, count(*) filter (where kind = 'compliant'),
       count(*) filter (where kind = 'noncompliant'), count(*) filter (where kind = 'unknown'),
       max(w.finished_at) filter (where w.state = 'completed')
from participant p left join visit_window w on w.participant_id = p.id, adherence_kind(w.required, w.persistent, w.state) kind
group by p.id;

insert into adherence_total
select p.study_id, p.site_id, p.arm, w.event_code, w.name, date_trunc('week', w.opens_on::timestamp), min(w.start_day),
       count(*) filter (where kind = 'compliant'), count(*) filter (where kind = 'noncompliant'),
       count(*) filter (where kind = 'unknown')
from participant p join visit_window w on w.participant_id = p.id, adherence_kind(w.required, w.persistent, w.state) kind
where kind is not null
group by 1, 2, 3, 4, 5, 6;
