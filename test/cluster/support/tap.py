"""Checks that print the Test Anything Protocol."""

import itertools
import sys

_numbers = itertools.count(1)
_failed = []


def _escaped(name):
    return name.replace('#', r'\#')


def ok(passed, name, diagnosis=''):
    number = next(_numbers)
    print(f'{"ok" if passed else "not ok"} {number} - {_escaped(name)}',
          flush=True)
    if not passed:
        _failed.append(number)
        for line in f'{name}\n{diagnosis}'.splitlines():
            print(f'# {line[:2000]}', file=sys.stderr)


def skip(name, reason):
    """Report a check that this server cannot run."""
    print(f'ok {next(_numbers)} - {_escaped(name)} # SKIP {reason}', flush=True)


def equal(got, expected, name):
    ok(got == expected, name, f'     got: {got!r}\nexpected: {expected!r}')


def all_equal(got, expected, inputs, name):
    """Compare two lists of answers, and show the shortest failing input."""
    wrong = [(repr(given), answer, right) for given, answer, right
             in zip(inputs, got, expected) if answer != right]
    if wrong:
        given, answer, right = min(wrong, key=lambda case: len(case[0]))
        ok(False, name, f'{len(wrong)} of {len(inputs)} wrong, such as\n'
           f'   input: {given}\n     got: {answer!r}\nexpected: {right!r}')
    else:
        ok(len(got) == len(expected) == len(inputs) > 0, name,
           f'{len(got)} answers to {len(inputs)} inputs')


def done():
    """Print the plan and exit. A script that dies earlier has no plan."""
    print(f'1..{next(_numbers) - 1}')
    sys.exit(1 if _failed else 0)
