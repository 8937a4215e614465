"""Tunes Python's cycle collector, in the processes that are lexweave's own."""

import gc


def collect_rarely() -> None:
    """Makes this process's cycle collector run seldom, as the command line does. Large builds are quicker.

    By default it would scan millions of live words again and again, and they form no cycles.

    >>> lexweave.collect_rarely()
    """
    gc.set_threshold(200_000, 20, 20)
