-- The engine's own scripts have no index for the queries that it repeats most.
-- The next jobs to run, asked for every second.
create index act_ru_job_due on act_ru_job (duedate_);
-- The jobs in hand, which that query reads too.
create index act_ru_job_locked on act_ru_job (process_instance_id_) where lock_owner_ is not null;
-- The oldest message or delivery of a topic, asked for once for each.
create index act_ru_ext_task_oldest on act_ru_ext_task (topic_name_, create_time_);
-- A process's newest definition, asked for at each start. Every published schedule adds one.
create index act_re_procdef_key on act_re_procdef (key_, version_);

-- These are often empty and then fill within seconds. Cut down to nothing, they would be read whole for every row.
alter table act_ru_ext_task set (vacuum_truncate = false);
alter table act_ru_variable set (vacuum_truncate = false);
