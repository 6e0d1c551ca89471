-- The binary form of a key is its EWKB.

CREATE FUNCTION segsweep_key_recv(internal)
    RETURNS segsweep_key AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_key_recv(internal)
    IS 'I/O: read EWKB';

CREATE FUNCTION segsweep_key_send(segsweep_key)
    RETURNS bytea AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_key_send(segsweep_key)
    IS 'I/O: write EWKB';

ALTER TYPE segsweep_key SET (RECEIVE = segsweep_key_recv, SEND = segsweep_key_send);

CREATE FUNCTION segsweep_brief_key_recv(internal)
    RETURNS segsweep_brief_key AS 'MODULE_PATHNAME', 'segsweep_key_recv'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_brief_key_recv(internal)
    IS 'I/O: read EWKB';

CREATE FUNCTION segsweep_brief_key_send(segsweep_brief_key)
    RETURNS bytea AS 'MODULE_PATHNAME', 'segsweep_key_send'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_brief_key_send(segsweep_brief_key)
    IS 'I/O: write EWKB';

ALTER TYPE segsweep_brief_key
    SET (RECEIVE = segsweep_brief_key_recv, SEND = segsweep_brief_key_send);
