import queue

from electrician.local.event_queue import WORKERS, Delivery, EventQueue


def started(handler):
    events = EventQueue()
    events.start(handler)
    return events


def test_an_event_is_retried_until_it_is_handled():
    attempts = []
    handled = queue.SimpleQueue()

    def fail_twice(event, _context):
        attempts.append(event)
        if len(attempts) <= 2:
            raise OSError("not yet")
        return {}

    started(fail_twice).put(Delivery("event", (0, 0, 0), lambda: handled.put(len(attempts))))
    assert handled.get(timeout=60) == 3


def test_events_that_wait_for_a_retry_hold_up_no_other():
    handled = queue.SimpleQueue()
    events = started(lambda event, _context: {"quotient": 1 / event})
    for _ in range(WORKERS):
        events.put(Delivery(0, retries=(3600,), on_success=lambda: handled.put("failing")))
    events.put(Delivery(1, on_success=lambda: handled.put("sound")))
    assert handled.get(timeout=60) == "sound"
