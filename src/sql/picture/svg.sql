-- segsweep_svg: a picture of the lines and their conflicts.

-- Stable, as the text of an id can depend on settings.
CREATE FUNCTION segsweep_svg_final(internal)
    RETURNS text AS 'MODULE_PATHNAME'
    LANGUAGE C STABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_svg_final(internal)
    IS 'final function of segsweep_svg';

CREATE AGGREGATE segsweep_svg(id anyelement, shape "any") (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_svg_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_svg(anyelement, "any")
    IS 'SVG picture of the lines and their conflicts';

CREATE AGGREGATE segsweep_svg(id anyelement, shape "any", allow text) (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_svg_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_svg(anyelement, "any", text)
    IS 'SVG picture of the lines and their conflicts';

CREATE AGGREGATE segsweep_svg(
    id anyelement, x1 float8, y1 float8, x2 float8, y2 float8) (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_svg_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_svg(anyelement, float8, float8, float8, float8)
    IS 'SVG picture of the lines and their conflicts';

CREATE AGGREGATE segsweep_svg(
    id anyelement, x1 float8, y1 float8, x2 float8, y2 float8, allow text) (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_svg_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_svg(anyelement, float8, float8, float8, float8, text)
    IS 'SVG picture of the lines and their conflicts';
