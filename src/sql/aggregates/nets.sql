-- The forms of the aggregates that take a net.

CREATE AGGREGATE segsweep_first(
    id anyelement, shape "any", allow text, net "any") (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_first_final, FINALFUNC_EXTRA,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_first(anyelement, "any", text, "any")
    IS 'ids of the leftmost conflicting pair of different nets, or NULL';

CREATE AGGREGATE segsweep_first(
    id anyelement, x1 float8, y1 float8, x2 float8, y2 float8, allow text, net "any") (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_first_final, FINALFUNC_EXTRA,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_first(anyelement, float8, float8, float8, float8, text, "any")
    IS 'ids of the leftmost conflicting pair of different nets, or NULL';

CREATE AGGREGATE segsweep_any(
    shape "any", allow text, net "any") (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_any_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_any("any", text, "any")
    IS 'whether any segments of different nets conflict';

CREATE AGGREGATE segsweep_any(
    x1 float8, y1 float8, x2 float8, y2 float8, allow text, net "any") (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_any_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_any(float8, float8, float8, float8, text, "any")
    IS 'whether any segments of different nets conflict';

CREATE AGGREGATE segsweep_count(
    shape "any", allow text, net "any") (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_count_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_count("any", text, "any")
    IS 'number of conflicts between different nets';

CREATE AGGREGATE segsweep_count(
    x1 float8, y1 float8, x2 float8, y2 float8, allow text, net "any") (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_count_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_count(float8, float8, float8, float8, text, "any")
    IS 'number of conflicts between different nets';

CREATE AGGREGATE segsweep_svg(
    id anyelement, shape "any", allow text, net "any") (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_svg_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_svg(anyelement, "any", text, "any")
    IS 'SVG picture of the lines and the conflicts between their nets';

CREATE AGGREGATE segsweep_svg(
    id anyelement, x1 float8, y1 float8, x2 float8, y2 float8, allow text, net "any") (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_svg_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_svg(anyelement, float8, float8, float8, float8, text, "any")
    IS 'SVG picture of the lines and the conflicts between their nets';
