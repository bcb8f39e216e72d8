"""The durable S3, in this process: what it holds on to, and what it makes of a damaged file."""

import gc
import logging
import random
import weakref

import pytest
from moto.core.models import DEFAULT_ACCOUNT_ID
from moto.s3.models import s3_backends

from electrician.common.errors import Refusal
from electrician.local.disk import FILE_NAME, Disk, DiskError
from electrician.local.event_queue import EventQueue
from electrician.local.s3 import LocalS3
from electrician.local.s3_client import local_bucket
from tests.helpers.local import fill

PAGE = 4096


@pytest.fixture
def open_bucket():
    opened = []

    def open_bucket(folder):
        opened.append(LocalS3(Disk(folder), EventQueue()))
        return local_bucket(opened[-1], "http://127.0.0.1")  # only for links: it opens no socket

    yield open_bucket
    for s3 in opened:
        s3.close()
    s3_backends[DEFAULT_ACCOUNT_ID]["aws"].reset()


def test_writes_and_deletes_leave_no_objects_behind(open_bucket, tmp_path):
    bucket = open_bucket(tmp_path)

    def live_objects_after(numbers):
        for number in numbers:
            bucket.put(f"key-{number}", b"body")
            bucket.delete(f"key-{number}")
        gc.collect()
        # Dead weak references pile up a little, and are cleared in batches.
        return sum(type(found) is not weakref.ref for found in gc.get_objects())

    before = live_objects_after(range(130))  # enough to fill the bounded caches of URLs
    assert live_objects_after(range(130, 170)) - before < 40  # one for each would be a leak
    assert s3_backends[DEFAULT_ACCOUNT_ID]["aws"].tagger.tags == {}


def test_damage_anywhere_in_the_file_is_a_disk_error_and_nothing_else(tmp_path):
    rng = random.Random(462)
    sound = fill(tmp_path, {f"inbox/{number}": rng.randbytes(number * 150) for number in range(40)})
    messages = []
    for start in range(0, len(sound), PAGE // 2):
        (tmp_path / FILE_NAME).write_bytes(sound[:start] + rng.randbytes(200) + sound[start + 200 :])
        try:
            disk = Disk(tmp_path)
        except DiskError as error:
            messages.append(str(error))
            continue
        try:
            disk.pending_events()
            for entry in disk.list_objects():
                disk.body(entry.key)
        except DiskError as error:
            messages.append(str(error))
        disk.close()
    assert len(set(messages)) > 2
    assert [message for message in messages if not message.startswith("store.sqlite3 is damaged")] == []
    assert not any("\n" in message for message in messages)


def test_a_damaged_body_harms_only_its_object(open_bucket, tmp_path, caplog):
    sound = fill(tmp_path, {"small": b"whole", "large": b"L" * 10 * PAGE})
    start = sound.index(b"L" * (PAGE - 4)) // PAGE * PAGE
    (tmp_path / FILE_NAME).write_bytes(sound[:start] + b"\xff" * PAGE + sound[start + PAGE :])

    bucket = open_bucket(tmp_path)
    with caplog.at_level(logging.ERROR), pytest.raises(Refusal):
        bucket.get("large")
    assert "store.sqlite3 is damaged" in caplog.text
    assert "Traceback" not in caplog.text
    assert bucket.client.get_object(Bucket=bucket.name, Key="small")["Body"].read() == b"whole"
