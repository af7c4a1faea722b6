create table consent_form (
    id           uuid primary key,
    study_id     uuid not null references study,
    version      int not null,
    sha256       text not null,
    content      text not null,
    required     boolean not null,
    published_at timestamptz not null,
    published_by text not null,
    unique (study_id, version)
);
create trigger append_only before update or delete or truncate on consent_form execute function refuse_change();

create table consent_signature (
    id             uuid primary key,
    participant_id uuid not null references participant,
    form_id        uuid not null references consent_form,
    language       text not null,
    signed_at      timestamptz not null,
    -- The typed name, encrypted. A signature on paper has none, and names who recorded it instead.
    name           bytea,
    recorded_by    text,
    verified_at    timestamptz,
    verified_by    text,
    withdrawn_at   timestamptz,
    check ((name is null) <> (recorded_by is null))
);
create index consent_signature_owner on consent_signature (participant_id);
create trigger append_only
    before update of participant_id, form_id, language, signed_at, name, recorded_by or delete or truncate
    on consent_signature execute function refuse_change();

create table consent_withdrawal (
    id             uuid primary key,
    participant_id uuid not null references participant,
    withdrawn_at   timestamptz not null,
    -- In the participant's own words, so encrypted.
    reason         bytea
);
create index consent_withdrawal_owner on consent_withdrawal (participant_id);
