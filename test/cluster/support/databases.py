"""Scratch databases in the cluster that the PG* variables name."""

import atexit
import itertools
import os

from .libpq import Session

_numbers = itertools.count(1)


def _administer(statement):
    session = Session()
    session.run(statement)
    session.close()


def scratch_database(*extensions):
    """A session in a new database, which is dropped when the test ends."""
    name = f'segsweep_test_{os.getpid()}_{next(_numbers)}'
    _administer(f"CREATE DATABASE {name} TEMPLATE template0 ENCODING 'UTF8'")
    atexit.register(_administer, f'DROP DATABASE {name} WITH (FORCE)')
    session = Session(dbname=name)
    for extension in extensions:
        session.run(f'CREATE EXTENSION {extension}')
    return session
