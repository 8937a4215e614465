"""The connection to Neo4j: reads, writes, and the locks that keep writers apart."""

import logging
import os
import platform
import threading
from asyncio import CancelledError
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

import neo4j
from neo4j.exceptions import ClientError

from lexweave.errors import InputError, NotFoundError, StoreError, advise
from lexweave.server.private import PrivateServer
from lexweave.store import failures
from lexweave.store.location import Location, Remote
from lexweave.store.own_queries import plain, would_write
from lexweave.store.queries import Reader, Transaction, cypher
from lexweave.store.runs import now
from lexweave.store.sharing import SharedUse
from lexweave.store.torn_rows import retry_torn_rows, skip_torn_rows

logger = logging.getLogger(__name__)
logging.getLogger("neo4j").addHandler(logging.NullHandler())

T = TypeVar("T")

_CONNECT_SECONDS = 10
_TRUSTED_IDLE_SECONDS = 5
_PATIENCE_SECONDS = 1
# A cluster needs time to elect a new leader, but a private server that has gone stays gone.
_REMOTE_RETRY_SECONDS = 30
_PRIVATE_RETRY_SECONDS = 0.5


class Graph:
    def __init__(self, location: Location) -> None:
        self.has_store = True
        """A database without a store reads as an empty one, and takes no writes."""
        self._cleanup = ExitStack()
        self._trouble: Callable[[], str | None] = lambda: None
        self._job: str | None = None
        # One manager for all sessions: on a cluster, each read then sees this store's earlier writes.
        self._bookmarks = neo4j.GraphDatabase.bookmark_manager()
        try:
            if isinstance(location, Remote):
                self._connect(location, _REMOTE_RETRY_SECONDS)
            else:
                self._connect(self._start(location), _PRIVATE_RETRY_SECONDS)
        except BaseException:
            self.close()
            raise

    def _start(self, folder: Path) -> Remote:
        server = PrivateServer(folder)
        self._cleanup.enter_context(server.in_use())
        address = server.start()
        self._trouble = server.trouble
        return Remote(address.uri, address.user, address.password, "neo4j")

    def _connect(self, remote: Remote, retry_seconds: float) -> None:
        self._remote = remote
        with self._explained(failures.while_connecting):
            self._driver = neo4j.GraphDatabase.driver(
                remote.uri,
                auth=(remote.user, remote.password) if remote.password else None,
                connection_timeout=_CONNECT_SECONDS,
                liveness_check_timeout=_TRUSTED_IDLE_SECONDS,
                max_transaction_retry_time=retry_seconds,
                notifications_min_severity="OFF",
                telemetry_disabled=True,
            )
            self._shared = SharedUse(self._driver.close)
            self._cleanup.callback(self._shared.close)
            agent = self._driver.get_server_info().agent
            failures.refuse_old_server(remote, agent)
            self.server_version = agent.partition("/")[2]

    def close(self) -> None:
        self._cleanup.close()

    def rows(self, name: str, /, **parameters: Any) -> list[neo4j.Record]:
        def read() -> list[neo4j.Record]:
            with self._session(neo4j.READ_ACCESS) as session:
                return session.execute_read(lambda managed: Transaction(managed).rows(name, **parameters))

        return retry_torn_rows(name, read) if self.has_store or name.startswith("schema/") else []

    def revision(self) -> frozenset[str]:
        """Neo4j's own mark of the latest transaction that wrote to the database."""
        with self._session(neo4j.READ_ACCESS) as session:
            session.execute_read(lambda managed: _writer(Transaction(managed)))
            return session.last_bookmarks().raw_values

    def stream(self, name: str, /, **parameters: Any) -> Iterator[neo4j.Record]:
        """Rows as they are needed, in constant memory."""
        if not self.has_store:
            return
        with self._session(neo4j.READ_ACCESS, fetch_size=1000) as session:
            yield from skip_torn_rows(name, session.run(cypher(name), parameters))

    def write(self, work: Callable[[Transaction], T]) -> T:
        """Runs `work` in one transaction while no other writes, so what it reads stays true until it ends."""

        def fenced(transaction: Transaction) -> T:
            # A broken connection frees the job lock, and the driver reconnects without a word.
            if (job := self._job) and _writer(transaction) != job:
                raise StoreError(
                    f"another job took over while the connection to Neo4j was down; {failures.NOTHING_LOST}"
                )
            return work(transaction)

        self._need_store()
        return self._in_turn(fenced)

    def _need_store(self) -> None:
        if not self.has_store:
            remedy = advise("`lexweave build`", "`build`")
            raise NotFoundError(f"the database at {self._remote.uri} holds no store; {remedy} makes one")

    def _in_turn(self, work: Callable[[Transaction], T]) -> T:
        def locked(managed: neo4j.ManagedTransaction) -> T:
            transaction = Transaction(managed)
            transaction.rows("graph/take_lock", name="batch")
            return work(transaction)

        with self._session() as session:
            return session.execute_write(locked)

    def execute(self, statements: Sequence[str], /, **parameters: Any) -> list[neo4j.Record]:
        """In a transaction that takes no lock, as changes to the schema need."""
        with self._session() as session:
            return session.execute_write(
                lambda managed: [row for each in statements for row in managed.run(each, parameters)]
            )

    def query(self, text: str, parameters: dict[str, Any], *, write: bool) -> Iterator[dict[str, Any]]:
        """Someone's own Cypher. Routing to a reader is no access control, so its plan is checked first."""
        with self._session(neo4j.WRITE_ACCESS if write else neo4j.READ_ACCESS, fetch_size=1000) as session:
            try:
                if not write and would_write(session, text, parameters):
                    option = advise("--write", "write=True")
                    raise InputError(f"this query would change the store; give {option} to allow that")
                for row in session.run(text, parameters):
                    yield plain(dict(row))
            except ClientError as error:
                raise InputError(
                    f"Neo4j refused the query: {error.message}".replace("EXPLAIN ", "")
                ) from error

    @contextmanager
    def sole_job(self, command: str, subject: str) -> Iterator[None]:
        """Waits for other jobs. The lock lives in an open transaction, so it ends with a killed client."""
        self._need_store()
        description = f"`{command} {subject}` (process {os.getpid()} on {platform.node()}, since {now()})"

        def sign_off(transaction: Transaction) -> None:
            if _writer(transaction) == description:
                transaction.rows("graph/set_lock_holder", writer=None)

        with self._session() as session:
            # A cold server is slow to plan the query, and that must not pass for waiting. This has its own
            # transaction, as Neo4j locks even a key that no node has.
            session.run(cypher("graph/take_lock"), name="none").consume()
            # 0 lifts the server's own limit on a transaction's time.
            holding = session.begin_transaction(timeout=0)
            with self._saying_who_writes():
                holding.run(cypher("graph/take_lock"), name="job").consume()
            self._in_turn(lambda transaction: transaction.rows("graph/set_lock_holder", writer=description))
            self._job = description
            try:
                yield
            finally:
                self._job = None
            with suppress(StoreError):
                self._in_turn(sign_off)

    def wait_for_job(self) -> None:
        """Until the running one, if any, has ended. It writes nothing, and holds nobody up."""
        if self.has_store and _writer(self):
            with self._session() as session, self._saying_who_writes():
                waiting = session.begin_transaction(timeout=0)
                waiting.run(cypher("graph/take_lock"), name="job").consume()
                waiting.rollback()

    @contextmanager
    def dry_run(self) -> Iterator["Graph"]:
        """The store as a job sees it, in one transaction that is never committed. Writers wait meanwhile."""
        self._need_store()
        with self._session() as session:
            transaction = Transaction(uncommitted := session.begin_transaction(timeout=0))
            with self._saying_who_writes():
                for lock in ("job", "batch"):
                    transaction.rows("graph/take_lock", name=lock)
            yield _Uncommitted(transaction, self.server_version)
            uncommitted.rollback()

    @contextmanager
    def _saying_who_writes(self) -> Iterator[None]:
        over = threading.Event()

        def watch() -> None:
            said = None
            with suppress(StoreError):
                while not over.wait(_PATIENCE_SECONDS):
                    if (writer := _writer(self)) not in (None, said) and not over.is_set():
                        logger.info("waiting for %s", said := writer)

        threading.Thread(target=watch, daemon=True).start()
        try:
            yield
        finally:
            over.set()

    @contextmanager
    def _session(self, access: str = neo4j.WRITE_ACCESS, fetch_size: int = -1) -> Iterator[neo4j.Session]:
        with self._shared.using(), self._explained(failures.while_working):
            session = self._driver.session(
                database=self._remote.database,
                default_access_mode=access,
                bookmark_manager=self._bookmarks,
                fetch_size=fetch_size,
            )
            try:
                yield session
            except (KeyboardInterrupt, GeneratorExit):
                # Closing waits for the running query. A cancelled session drops its connection instead.
                session.__exit__(CancelledError, CancelledError(), None)  # type: ignore[no-untyped-call]
                raise
            finally:
                with suppress(*failures.FAILURES):
                    session.close()

    @contextmanager
    def _explained(self, words: Callable[[Exception, Remote], str]) -> Iterator[None]:
        try:
            yield
        except failures.FAILURES as error:
            trouble = self._trouble()
            message = f"{trouble}; {failures.NOTHING_LOST}" if trouble else words(error, self._remote)
            raise StoreError(message) from error


class _Uncommitted(Graph):
    def __init__(self, transaction: Transaction, server_version: str) -> None:
        self._transaction, self.server_version = transaction, server_version
        # A job reads ahead in a second thread, and a transaction serves one at a time.
        self._turn = threading.Lock()

    def rows(self, name: str, /, **parameters: Any) -> list[neo4j.Record]:
        return self.write(lambda transaction: transaction.rows(name, **parameters))

    def stream(self, name: str, /, **parameters: Any) -> Iterator[neo4j.Record]:
        return iter(self.rows(name, **parameters))

    def write(self, work: Callable[[Transaction], T]) -> T:
        with self._turn:
            return work(self._transaction)


def _writer(reader: Reader) -> str | None:
    writer: str | None = reader.rows("graph/lock_holder")[0]["writer"]
    return writer
