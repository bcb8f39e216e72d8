"""An emulator of Lambda's queue of asynchronous events. An event that awaits a retry blocks no other."""

import logging
import queue
import sched
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from .disk import DiskError
from .runtime import Handler, run

WORKERS = 2
TICK_SECONDS = 0.25

# The seconds before each retry.
LAMBDA_RETRIES = (1, 2)  # Lambda also retries twice, but after minutes
INBOX_RETRIES = (1, 2, 4, 8, 15, *[30] * 720)  # six hours, so that a full disk can be cleared

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Delivery:
    event: Any
    retries: tuple[int, ...] = LAMBDA_RETRIES
    on_success: Callable[[], None] = lambda: None
    failures: int = 0


class EventQueue:
    def __init__(self) -> None:
        self.due: queue.SimpleQueue[Delivery] = queue.SimpleQueue()
        self.later = sched.scheduler()

    def put(self, delivery: Delivery) -> None:
        self.due.put(delivery)

    def start(self, handler: Handler) -> None:
        threading.Thread(target=self._schedule_retries, daemon=True).start()
        for _ in range(WORKERS):
            threading.Thread(target=self._work, args=[handler], daemon=True).start()

    def _schedule_retries(self) -> None:
        while True:
            time.sleep(TICK_SECONDS)
            self.later.run(blocking=False)

    def _work(self, handler: Handler) -> None:
        while True:
            delivery = self.due.get()
            if not _deliver(delivery, handler):
                self._retry(delivery)

    def _retry(self, delivery: Delivery) -> None:
        if delivery.failures == len(delivery.retries):
            log.error("gave up on an event after %d attempts", delivery.failures + 1)
            return
        delay = delivery.retries[delivery.failures]
        again = replace(delivery, failures=delivery.failures + 1)
        self.later.enter(delay, priority=0, action=self.put, argument=(again,))


def _deliver(delivery: Delivery, handler: Handler) -> bool:
    """Run the handler, and return whether it succeeded. Handling an event twice is harmless."""
    if run(handler, delivery.event).failed:
        return False
    try:
        delivery.on_success()
    except DiskError:
        return False
    return True
