create table fhir_server (
    study_id uuid primary key references study,
    -- What deliveries name as their target.
    id       uuid not null unique,
    url      text not null,
    -- A bearer token, encrypted.
    token    bytea
);

create table fhir_loinc (
    study_id uuid not null references study,
    -- A step's key, a dot and the score's name.
    score    text not null,
    code     text not null,
    primary key (study_id, score)
);
