-- Most of a study's windows lie ahead, and the overview wants only next week's.
create index visit_window_upcoming on visit_window (opens_at) where state = 'not_yet_available';

create index message_recent on message (queued_at);
