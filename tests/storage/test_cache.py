"""The cache gives back what was made, within a bound on memory. test_damage.py fills it with junk."""

import json
import threading

import numpy as np
import pytest

import electrician
from electrician import service
from electrician.common.errors import Refusal
from electrician.common.options import Options
from electrician.local.runtime import MAX_PAYLOAD
from electrician.storage.cache import MAX_INLINE_BYTES
from electrician.storage.locks import KeyLocks
from electrician.storage.lru import LruCache
from tests.helpers.calls import SAMPLE, Outage, another_instance, before_each_call, fail_calls, http, keys

NUMBERS = {"numbers": np.arange(1000)}


@pytest.fixture
def record(function):
    return service.submit(function.store, SAMPLE.encode(), None, Options()).record


def must_not_make():
    pytest.fail("it was made again")


def test_arrays_come_from_memory_then_from_s3_and_are_read_only(function, record):
    function.store.cache.arrays(record, "name", lambda: NUMBERS)
    outage = Outage(function)
    from_memory = function.store.cache.arrays(record, "name", must_not_make)
    assert outage.calls == []
    from_s3 = another_instance(function).store.cache.arrays(record, "name", must_not_make)
    for arrays in from_memory, from_s3:
        assert arrays["numbers"].tolist() == list(range(1000))
        assert not arrays["numbers"].flags.writeable


def test_an_intact_object_under_another_name_counts_as_missing(function, s3, record):
    function.store.cache.save_arrays(record, "name", NUMBERS)
    (key,) = keys(s3, "cache/")
    s3.copy_object(Bucket="wires", Key=f"{key}2", CopySource=f"wires/{key}")
    assert function.store.cache.find_arrays(record, "name2") is None


def test_threads_that_ask_at_once_make_it_once_and_leave_no_lock(function, record):
    cache, made = function.store.cache, []

    def make():
        made.append(True)
        return NUMBERS

    threads = [threading.Thread(target=cache.arrays, args=[record, "name", make]) for _ in range(5)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert (made, len(cache.locks)) == ([True], 0)


def test_a_lock_is_free_again_after_a_failure():
    locks = KeyLocks()
    with pytest.raises(ZeroDivisionError), locks.holding("key"):
        _ = 1 / 0
    with locks.holding("key"):
        assert len(locks) == 1


def test_memory_is_bounded_by_bytes_and_the_least_recent_goes():
    memory = LruCache(max_bytes=20_000)
    for key in "a/x", "b/x", "b/x":
        memory.put(key, NUMBERS)
    memory.get("a/x")
    memory.put("c/x", NUMBERS)
    assert [key for key in ("a/x", "b/x", "c/x") if memory.get(key)] == ["a/x", "c/x"]
    for number in range(1000):
        memory.put(f"d/{number}", {"empty": np.arange(0)})
    assert memory.get("d/900") is None
    assert 0 < memory.bytes <= 20_000


def test_only_the_latest_entries_of_the_folder_in_use_stay_past_the_bound():
    memory = LruCache(max_bytes=100)
    for number in range(10):
        memory.put(f"a/{number}", NUMBERS)
    assert [number for number in range(10) if memory.get(f"a/{number}")] == [6, 7, 8, 9]
    assert (memory.get("b/0"), memory.bytes) == (None, 0)


def test_a_solution_that_outgrows_the_memory_is_fetched_once_while_it_is_in_use(function, record):
    page = f"/api/page/solutions/{record.id}"
    token = http(function).post(f"{page}/orders", data="1 2 3 4").json["order"]
    routes = ["overview", "wires", "wires?start=3", f"wires?order={token}", "drawing"]
    for route in routes:
        http(function).get(f"{page}/{route}")

    small, fetched = another_instance(function), []
    small.store.cache.memory.max_bytes = 100
    before_each_call(small, lambda _, key: fetched.append(key))
    for route in routes * 2:
        assert http(small).get(f"{page}/{route}").status_code == 200
    from_cache = [key for key in fetched if key.startswith("cache/")]
    assert len(from_cache) == len(set(from_cache)) >= 4


@pytest.mark.parametrize("work", ["submit", "stored file", "upload"])
def test_the_solution_in_use_is_evicted_before_a_file_is_read(function, s3, record, work):
    memory = function.store.cache.memory
    memory.max_bytes = 100
    service.wires_of(function.store, record)
    assert memory.bytes > memory.max_bytes
    s3.put_object(Bucket="wires", Key="uploads/file", Body=SAMPLE)
    if work == "submit":
        function({"wires": "1 2 3 4"})
    elif work == "stored file":
        http(function).get(f"/api/page/solutions/{record.id}/preview")
    else:
        http(function).post("/api/page/preview?key=uploads/file")
    assert memory.bytes == 0


@pytest.mark.parametrize(("function_mib", "cache_mib"), [(512, 64), (3008, 256)])
def test_a_small_function_has_a_small_cache(function, monkeypatch, function_mib, cache_mib):
    monkeypatch.setenv("AWS_LAMBDA_FUNCTION_MEMORY_SIZE", str(function_mib))
    assert another_instance(function).store.cache.memory.max_bytes == cache_mib * 2**20


def test_a_delete_frees_the_memory_of_that_solution_alone(function, record):
    store = function.store
    service.wires_of(store, service.submit(store, b"1 2 3 4", None, Options()).record)
    others_bytes = store.cache.memory.bytes
    service.wires_of(store, record)
    assert store.cache.memory.bytes > others_bytes > 0
    store.delete(record.id)
    assert store.cache.memory.bytes == others_bytes


@pytest.mark.parametrize("kind", ["arrays", "link"])
def test_what_is_made_while_its_solution_is_deleted_is_not_kept(function, s3, record, kind):
    cache = function.store.cache

    def delete_and_give(result):
        function.store.delete(record.id)
        return result

    if kind == "arrays":
        cache.arrays(record, "name", lambda: delete_and_give(NUMBERS))
    else:
        cache.link(record, "name", ".csv", lambda: delete_and_give(b"rows"))
    assert (keys(s3), cache.memory.bytes) == ([], 0)


def test_no_link_is_given_to_an_object_that_could_not_be_written(function, record):
    cache = function.store.cache
    fail_calls(function, lambda operation, _: operation == "PutObject")
    largest = b"r" * MAX_INLINE_BYTES
    link = cache.link(record, "name", ".csv", lambda: largest)
    assert link.startswith("data:")
    assert len(json.dumps({"url": link})) < MAX_PAYLOAD - 1000
    with pytest.raises(Refusal, match="try again"):
        cache.link(record, "name", ".csv", lambda: largest + b"r")


@pytest.mark.parametrize(
    "text",
    [SAMPLE, f"from,to,r,p\n{'K' * 300},Küche,0.5,1e30\nKüche,🔌,0.{'3' * 40},2.5\n", "A,B,0.25,-1.5\n"],
    ids=["classic", "long texts and wide numbers", "decimals"],
)
def test_cached_wires_are_exact(function, text):
    def described(wires):
        rows = np.arange(len(wires))
        columns = [wires.a, wires.b, wires.reliability, wires.cost]
        values = [(column.keys.tolist(), column.texts_at(rows), column.total(rows[:0])) for column in columns]
        return values, wires.notes, wires.columns, wires.failure_rate

    options = Options(failure_rate=True)
    record = service.submit(function.store, text.encode(), None, options).record
    service.wires_of(function.store, record)
    cached = service.wires_of(another_instance(function).store, record)
    assert described(cached) == described(electrician.read(text.encode(), failure_rate=True))
