"""Running a query under so small a limit that it must use temporary files."""

from . import tap
from .libpq import ServerError

TINY_LIMIT = "SET segsweep.max_memory = '64kB';"
TEMP_FILE_LIMIT_EXCEEDED = '53400'
CONFLICT = '23P01'

# The server's own sorts and hash tables then need no files.
ROOMY_SERVER = "SET work_mem = '256MB'; SET jit = off;"


def needs_files(db, query, limit_kb=0):
    """Whether the query writes more than so much to temporary files."""
    return (db.sqlstate(f'SET LOCAL temp_file_limit = {limit_kb}; {query}')
            == TEMP_FILE_LIMIT_EXCEEDED)


def check_same(db, name, queries, settings, limit='64kB'):
    """Each query spills under the limit alone, and its rows do not change."""
    db.run(settings + ROOMY_SERVER + 'SET temp_file_limit = 0')
    expected = [(True, _outcome(db, query, CONFLICT)) for query in queries]
    db.run(settings + ROOMY_SERVER + f"SET segsweep.max_memory = '{limit}'")
    tap.all_equal([(needs_files(db, query), _outcome(db, query, ''))
                   for query in queries], expected, queries, name)


def _outcome(db, query, sqlstate_prefix):
    """The rows, or the error's message."""
    try:
        return db.run(query)
    except ServerError as error:
        if not error.sqlstate.startswith(sqlstate_prefix):
            raise
        return error.message
