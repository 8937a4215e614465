from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from lexweave.errors import StoreError
from lexweave.store.graph import Graph
from lexweave.store.location import Remote

MORE_THAN_ONE_FETCH = 5000


@pytest.fixture
def own_graph(store, neo4j_address):
    with closing(Graph(Remote(neo4j_address.uri, neo4j_address.user, neo4j_address.password, None))) as graph:
        yield graph


def numbers(graph):
    return graph.query("UNWIND range(0, $last) AS n RETURN n", {"last": MORE_THAN_ONE_FETCH}, write=False)


def test_closing_lets_another_thread_finish_its_query(own_graph):
    rows = numbers(own_graph)
    with ThreadPoolExecutor(1) as other:
        other.submit(next, rows).result()
        own_graph.close()
        assert len(other.submit(list, rows).result()) == MORE_THAN_ONE_FETCH
    with pytest.raises(StoreError):
        own_graph.rows("known/feedback")


def test_a_stream_left_unread_does_not_keep_the_connection_open(own_graph):
    rows = numbers(own_graph)
    next(rows)
    own_graph.close()
    with pytest.raises(StoreError):
        own_graph.rows("known/feedback")
    rows.close()
