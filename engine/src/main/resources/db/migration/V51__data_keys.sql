-- Which file keys/fields-NUMBER.key wraps the data keys.
create table master_key (
    number int not null
);
insert into master_key values (1);

-- The holder is a participant, or the zero UUID for the key that all else shares.
create table data_key (
    id         bigint generated always as identity primary key,
    holder     uuid  not null,
    -- Only a key that was made under the master key in force encrypts new values.
    made_under int   not null,
    master     int   not null,
    wrapped    bytea not null
);
create index data_key_holder on data_key (holder);
