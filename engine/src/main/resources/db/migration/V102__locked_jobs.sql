-- The jobs in hand, which each search for the next ones reads.
create index act_ru_job_locked on act_ru_job (process_instance_id_) where lock_owner_ is not null;
