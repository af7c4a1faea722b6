create table signature_request (
    id             uuid primary key,
    study_id       uuid not null references study,
    -- Both are null for a protocol release.
    site_id        uuid references site,
    participant_id uuid references participant,
    record_type    text not null,
    record_id      uuid not null,
    title          text not null,
    meaning        text not null,
    countersign    boolean not null,
    locks          boolean not null,
    note           text,
    requested_at   timestamptz not null,
    requested_by   text not null,
    status         text not null,
    changed_at     timestamptz not null,
    -- Why it was rejected, cancelled or superseded.
    outcome        text,
    position       bigint generated always as identity
);
create unique index signature_request_open on signature_request (record_type, record_id)
    where status in ('awaiting_signature', 'awaiting_countersignature');
create index signature_request_record on signature_request (record_id);
create index signature_request_participant on signature_request (participant_id);
create index signature_request_list on signature_request (study_id, status, changed_at);

-- What the signer was shown. It is text and not jsonb, so that it stays byte for byte the form that was hashed.
create table signed_content (
    sha256  text primary key,
    content text not null
);
create trigger append_only before update or delete or truncate on signed_content execute function refuse_change();

create table signature (
    id               uuid primary key,
    request_id       uuid not null references signature_request,
    record_sha256    text not null references signed_content,
    signer_id        uuid not null references account,
    -- As they were at signing.
    signer_name      text not null,
    signer_username  text not null,
    meaning          text not null,
    countersignature boolean not null,
    reason           text,
    signed_at        timestamptz not null,
    -- The statement that was signed, and its detached CMS signature.
    statement        text not null,
    cms              bytea not null,
    unique (request_id, countersignature)
);
create trigger append_only before update or delete or truncate on signature execute function refuse_change();
