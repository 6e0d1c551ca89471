"""What the environment may change about a test run."""

import os
import random

SLOW_SERVER = os.environ.get('SEGSWEEP_TEST_SLOW_SERVER') == '1'
SEED = os.environ.get('SEGSWEEP_TEST_SEED', '1')


def scaled(size):
    """The size of a big input: less under a sanitizer or Valgrind."""
    return size // 10 if SLOW_SERVER else size


def seeded_random(topic):
    """A generator whose numbers depend on the seed and the topic alone."""
    return random.Random(f'{SEED} {topic}')
