-- The metrics ask for the last backup at every scrape.
create index audit_entry_backup on audit_entry (at) where action = 'backup.finished';
