--liquibase formatted sql
--changeset tests:effects
create table effect (listener varchar(64), event_id varchar(200));
