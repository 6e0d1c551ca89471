"""Scratch databases in the cluster that the PG* variables name."""

import atexit
import itertools
import os

from . import tap
from .libpq import Session

_numbers = itertools.count(1)


def _administer(statement):
    session = Session()
    rows = session.run(statement)
    session.close()
    return rows


HAS_POSTGIS = bool(_administer(
    "SELECT FROM pg_available_extensions WHERE name = 'postgis'"))


def scratch_database(*extensions):
    """A session in a new database, which is dropped when the test ends."""
    name = f'segsweep_test_{os.getpid()}_{next(_numbers)}'
    _administer(f"CREATE DATABASE {name} TEMPLATE template0 ENCODING 'UTF8'")
    atexit.register(_administer, f'DROP DATABASE {name} WITH (FORCE)')
    session = Session(dbname=name)
    for extension in extensions:
        session.run(f'CREATE EXTENSION {extension}')
    return session


def try_postgis(session, checks):
    """Create PostGIS and return True, or report `checks` as skipped."""
    if HAS_POSTGIS:
        session.run('CREATE EXTENSION IF NOT EXISTS postgis')
    else:
        tap.skip(checks, 'needs PostGIS')
    return HAS_POSTGIS


def scratch_role():
    """A new role, which is dropped after the databases made later."""
    name = f'segsweep_test_{os.getpid()}_{next(_numbers)}'
    _administer(f'CREATE ROLE {name}')
    atexit.register(_administer, f'DROP ROLE {name}')
    return name
