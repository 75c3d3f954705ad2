"""The threads that answer a worker's requests."""

import logging
import threading
from collections import deque
from queue import SimpleQueue
from typing import Protocol

logger = logging.getLogger(__name__)


class Task(Protocol):
    def service(self) -> None: ...


class Threads:
    """Gives a task to the thread that worked last, and starts another only if all are busy.

    Threads that take turns, as waitress's own do, each start with cold caches and each keep
    memory and a database connection.
    """

    def __init__(self, most: int) -> None:
        self._unstarted = most
        self._idle: list[SimpleQueue[Task]] = []
        self._waiting: deque[Task] = deque()
        self._lock = threading.Lock()

    def add_task(self, task: Task) -> None:
        with self._lock:
            if self._idle:
                self._idle.pop().put(task)
            elif self._unstarted:
                threading.Thread(target=self._work, args=[task], daemon=True).start()
                self._unstarted -= 1
            else:
                self._waiting.append(task)

    def _work(self, task: Task) -> None:
        inbox = SimpleQueue[Task]()
        while True:
            try:
                task.service()
            except BaseException:
                logger.exception("A request could not be served.")
            del task
            with self._lock:
                if self._waiting:
                    inbox.put(self._waiting.popleft())
                else:
                    self._idle.append(inbox)
            task = inbox.get()
