import re

import requests

from deploy import NEVER_IMPORTED
from tests.helpers import tools
from tests.helpers.calls import ANSWER, SAMPLE, objects, s3_event
from tests.helpers.sheets import workbook
from tests.helpers.stack import KEY
from tests.helpers.template import BUCKET

PAGE = "functions/electrician/http/page/built"


def test_the_bundle_holds_the_page_and_neither_moto_nor_tests(stack):
    assert (stack.bundle / "electrician/http/page/built/index.html").is_file()
    assert not {"moto", "tests", "pytest", "waitress"} & {path.name for path in stack.bundle.iterdir()}
    assert "<title>" in requests.get(stack.url).text


def test_it_serves_every_file_of_the_page(stack):
    files = [path for path in (tools.ROOT / PAGE).iterdir() if path.suffix in (".js", ".css")]
    assert files
    for path in files:
        assert requests.get(f"{stack.url}/{path.name}").content == path.read_bytes()


def test_every_module_is_compiled_whatever_the_file_times(bundle):
    unchecked_hash = (0b01).to_bytes(4, "little")  # the flags of PEP 552
    modules = [path for path in bundle.rglob("*.py") if not re.search(NEVER_IMPORTED, str(path))]
    assert {bundle / "electrician/handler.py", bundle / "numpy/_core/numeric.py"} <= set(modules)
    for module in modules:
        compiled = module.parent / f"__pycache__/{module.stem}.cpython-313.pyc"
        assert compiled.read_bytes()[4:8] == unchecked_hash


def test_a_direct_event(stack):
    assert stack.invoke({"wires": SAMPLE})["order"] == [2, 3, 1, 4]


def test_an_upload_of_a_workbook(stack):
    assert requests.post(f"{stack.url}/api/uploads").status_code == 401
    key = {"Authorization": f"Bearer {KEY}"}
    form = requests.post(f"{stack.url}/api/uploads", headers=key).json()
    assert requests.post(form["url"], form["fields"], files={"file": workbook(S=[["A", "B", 1, 2.5]])}).ok
    assert (
        requests.post(f"{stack.url}/api/solutions?key={form['key']}", headers=key).json()["cost_text"]
        == "2.5"
    )


def test_an_s3_event_for_a_file_in_a_code_page(stack):
    stack.s3.put_object(Bucket=BUCKET, Key="inbox/a b", Body=f"# Проводка в доме\n{SAMPLE}".encode("cp1251"))
    stack.invoke(s3_event("inbox/a b"))
    assert objects(stack.s3, "outbox/") == {"outbox/a b.answer.txt": ANSWER}


def test_the_runtime_writes_the_log_line_as_json_fields_and_nothing_of_the_users(stack):
    solution = stack.invoke({"wires": "Vault,B,1,2", "name": "Vault.csv"})
    key = {"Authorization": f"Bearer {KEY}"}
    error = requests.post(f"{stack.url}/api/solutions", "Vault,B,1,Vault", headers=key).json()["error"]

    *_, solved, refused = stack.request_lines()
    expected = {"source": "direct", "action": "solve", "outcome": "ok", "wire_count": 1}
    assert solved.items() >= (expected | {"solution_id": solution["id"]}).items()
    assert solved["duration_ms"] > 0
    assert (refused["source"], refused["outcome"]) == ("http", "bad_input")
    assert refused["request_id"] == refused["requestId"] == error["request_id"] != solved["request_id"]
    assert not re.search(f"Vault|{KEY}|Signature", stack.log.read_text())
