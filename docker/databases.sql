-- Run once by psql, as the superuser. Stepwell and Temporal each get a role that cannot open the other's databases.
\getenv stepwell_password STEPWELL_DB_PASSWORD
\getenv temporal_password TEMPORAL_DB_PASSWORD

create role stepwell login password :'stepwell_password';
create role temporal login password :'temporal_password';
create database stepwell owner stepwell;
create database temporal owner temporal;
create database temporal_visibility owner temporal;
revoke connect on database stepwell, temporal, temporal_visibility from public;
