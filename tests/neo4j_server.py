"""The real Neo4j that the store's tests share: a given one, else a container, else a private server."""

import os
import secrets
from contextlib import closing

import pytest

from lexweave.server.jars import neo4j_version
from lexweave.server.private import Address, PrivateServer


def docker_answers():
    import docker

    try:
        with closing(docker.from_env(timeout=5)) as client:
            return client.ping() and client.info()["OSType"] == "linux"
    except (docker.errors.DockerException, OSError):
        return False


@pytest.fixture(scope="session")
def neo4j_address(tmp_path_factory):
    if uri := os.environ.get("LEXWEAVE_TEST_URI"):
        user = os.environ.get("LEXWEAVE_TEST_USER", "neo4j")
        yield Address(uri, user, os.environ.get("LEXWEAVE_TEST_PASSWORD", ""))
    elif docker_answers():
        from testcontainers.community.neo4j import Neo4jContainer

        password = secrets.token_hex(16)
        with Neo4jContainer(f"neo4j:{neo4j_version()}-community", password=password) as container:
            yield Address(container.get_connection_url(), "neo4j", password)
    else:
        server = PrivateServer(tmp_path_factory.mktemp("neo4j"))
        try:
            with server.in_use():
                yield server.start()
        finally:
            server.stop()
