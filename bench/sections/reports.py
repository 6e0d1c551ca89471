"""Listing and counting conflicts, on inputs whose answers are known."""
import gshhg
from calls import Call
from harness import Harness
from report import sql_value

MAX_PAIRS = 100


def _river_answers(bench: Harness) -> None:
    table = bench.tables.get("rivers")
    found = dict(bench.session.value(f"""
        SELECT json_object_agg(kind, contacts) FROM (
            SELECT kind, count(*) AS contacts
            FROM segsweep_pairs('SELECT id, seg FROM {table}')
            GROUP BY kind) kinds""") or {})
    answers: list[tuple[str, object, object]] = [
        (f"`{kind}` contacts", found.get(kind, 0),
         gshhg.CONTACTS_BY_KIND.get(kind, 0))
        for kind in gshhg.CONTACTS_BY_KIND | found]
    answers += [(f"first pair under '{allow}'",
                 bench.session.value(Call("first", allow).sql(table)), pair)
                for allow, pair in gshhg.FIRST_PAIR.items()]
    for what, answer, known in answers:
        bench.report.check(f"rivers, {what}", answer, known)
    bench.report.table(
        "Answers on rivers", "The contacts are from `segsweep_pairs`.",
        ["question", "answer", "known answer"],
        [[what, sql_value(answer), sql_value(known)]
         for what, answer, known in answers])


def _report_times(bench: Harness) -> None:
    tables = bench.tables
    rivers, star = tables.get("rivers"), tables.get("star")
    count, pairs = Call("count"), Call("pairs")
    # Each case: the table, the one to scan, the call, its SQL, its answer.
    cases = [(rivers, rivers, str(call), call.sql(rivers),
              sum(gshhg.CONTACTS_BY_KIND.values())) for call in (count, pairs)]
    for workload in ("crosshatch", "crosshatch_diagonal"):
        table = tables.get(workload)
        crossings = (tables.row_count(table) // 2) ** 2
        cases += [(table, tables.get("scatter"), str(call), call.sql(table),
                   crossings) for call in (count, pairs)]
    permitted = Call("pairs", "ends")
    cases += [
        (star, star, str(permitted), permitted.sql(star), 0),
        (star, star, f"pairs, max_pairs {MAX_PAIRS}",
         f"SELECT count(*) FROM segsweep_pairs('SELECT id, seg FROM {star}', "
         f"max_pairs => {MAX_PAIRS})", MAX_PAIRS)]

    rows = []
    for table, scanned, label, sql, conflicts in cases:
        [timing] = bench.race(bench.scan(scanned), bench.query(sql))
        bench.report.check(f"{table}, {label}", timing.answer, conflicts)
        rows.append([table, f"{tables.row_count(table):,}", label,
                     sql_value(timing.answer), *timing.cells()])
    bench.report.table(
        "Reports",
        "The crosshatches have few rows, so their scan is of scatter, which "
        "has about as many rows as they have crossings. Under 'none', every "
        "two spokes of the star conflict.",
        ["table", "segments", "call", "conflicts", "time", "x scan"], rows)


def run(bench: Harness) -> None:
    _river_answers(bench)
    _report_times(bench)
