-- The first page of these lists is read from an index, however long the list is.
create index participant_order on participant (study_id, code);

drop index staff_task_list;
create index staff_task_list on staff_task (study_id, status, priority desc, due_at, id);
