"""What the environment may change about a test run."""

import os
import random

SLOW_SERVER = os.environ.get('SEGSWEEP_TEST_SLOW_SERVER') == '1'
FULL_SIZE = os.environ.get('SEGSWEEP_TEST_SIZE') == 'full'
SEED = os.environ.get('SEGSWEEP_TEST_SEED', '1')


def scaled(size):
    """The size of a big input or a random run: a tenth, except in a full run."""
    return size if FULL_SIZE and not SLOW_SERVER else size // 10


def sized(small, full):
    """For a size of which a tenth would be too little."""
    return full if FULL_SIZE else small


def seeded_random(topic):
    """A generator whose numbers depend on the seed and the topic alone."""
    return random.Random(f'{SEED} {topic}')
