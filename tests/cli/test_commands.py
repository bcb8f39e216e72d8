import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import electrician
from benchmarks import shapes
from electrician.cli import main
from tests.helpers.tools import ROOT

CASES = ROOT / "tests/cases"
SAMPLE = ROOT / "examples/sample.txt"
LINES = ROOT / "examples/lines.csv"
HEAVY = {"boto3", "botocore", "flask", "moto", "python_calamine", "pandas", "polars", "pyarrow", "networkx"}
STRESS = "electrician.contest"


@pytest.fixture
def run(capsys):
    def run(*args):
        try:
            code = main(list(map(str, args)))
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run


@pytest.mark.parametrize("case", json.loads((CASES / "expected.json").read_text()), ids=lambda c: c["file"])
def test_cases(run, case):
    code, out, err = run("solve", CASES / case["file"], *case["args"])
    assert (code, out) == (case.get("exit", 0), case.get("stdout", ""))
    assert all(part in err.replace(str(CASES), "") for part in case.get("stderr_has", []))


def test_json(run):
    code, out, err = run("solve", SAMPLE, "--format", "json")
    counts = {"wire_count": 4, "place_count": 5, "survivor_count": 3, "component_count": 2}
    fields = json.loads(out)
    flags = dict.fromkeys(["strict", "failure_rate", "skip_bad_rows", "cheapest"], False)
    assert fields.pop("options") == {"columns": None, "sheet": None, **flags}
    assert fields.pop("columns") == ["1", "2", "3", "4"]
    assert fields == {**counts, "cost": 5, "cost_text": "5", "order": [2, 3, 1, 4], "notes": []}
    assert (code, err) == (0, "")


def test_separate_networks_draw_a_note_only_with_one_weight(run):
    assert run("solve", SAMPLE)[2] == ""
    assert "2 separate networks" in run("solve", SAMPLE, "--columns", "1,2,4")[2]


def test_check_ignores_the_testset_and_the_group(run, tmp_path):
    (output := tmp_path / "output").write_text("5\n2 3 1 4\n")
    report = tmp_path / "report"
    assert run("check", "--testset", "tests", "--group", "1", SAMPLE, output, output, report)[0] == 0
    assert run("check", SAMPLE, output, output, report, "-appes", "--testset", "t", "--group", "")[0] == 0
    assert 'outcome = "accepted"' in report.read_text()
    assert run("check", SAMPLE, output, "--group", "1", output, "--testset", "t", report)[0] == 0


def test_csv_opens_in_excel_and_runs_no_formula(run, tmp_path):
    (file := tmp_path / "w").write_text('from,to,r,p\n=1+1,"Küche, Ost",1,-2.50\n@x,=1+1,2,1e3\n')
    assert run("solve", file, "--format", "csv")[1] == (
        "\ufeffwire,from,to,reliability,cost,survives\r\n"
        "2,'@x,'=1+1,2,1e3,yes\r\n"
        '1,\'=1+1,"Küche, Ost",1,-2.50,yes\r\n'
    )


def test_the_tree_is_the_surviving_rows_with_the_notes_and_refusals_of_solve(run):
    args = "solve", ROOT / "examples/roads.csv", "--cheapest"
    tree = "\ufefffrom,to,km\r\nDam,Mill,4\r\nMill,Harbour,3\r\nHarbour,Quarry,2\r\n"
    assert run(*args, "--format", "tree") == (0, tree, run(*args)[2])
    assert run(*args, "--strict", "--format", "tree") == run(*args, "--strict")


def test_a_missing_file_is_one_line(run):
    assert run("solve", "nowhere.txt") == (
        2,
        "",
        "nowhere.txt: cannot read the file: No such file or directory\n",
    )


def test_stdin_and_no_heavy_imports():
    script = "import sys, electrician.cli as c; c.main(['solve']); print(*sys.modules, file=sys.stderr)"
    done = subprocess.run([sys.executable, "-c", script], input=SAMPLE.read_bytes(), capture_output=True)
    assert done.stdout == b"5\n2 3 1 4\n"
    assert not {*HEAVY, STRESS} & set(done.stderr.decode().split())


def test_a_closed_pipe_is_quiet(tmp_path):
    (file := tmp_path / "w").write_bytes(shapes.classic(shapes.make(shapes.sparse, 30_000)))
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-m", "electrician", "solve", file], **pipes) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize(
    ("output", "code", "message"),
    [
        ("5\n2 3 1 4\n", 0, "ok: cost 5 is the best possible"),
        ("\ufeff5.0\r\n4 2 1 3", 0, "ok"),
        ("4\n1 2 3 4\n", 1, "move wire 2 to just before wire 1"),
        ("5\n4 1 3 2\n", 1, "reversed, the order would be optimal"),
        ("5\n3 1 4\n", 1, "only the survivors are listed"),
        ("5\n1 2 3 4\n", 1, "claims cost 5, but its order gives 4"),
        ("6\n2 3 1 4\n", 1, "claims cost 6, but its order gives 5"),
        ("5\n1 2 0 3\n", 1, "counted from 0; with 1 added to each number, cost 5 is the best possible"),
        ("5\n2 3 1 1\n", 1, "wire 1 is repeated"),
        ("5\n2 3 1\n", 1, "wire 4 is missing"),
        ("5\n2 3 1 -4\n", 1, "out of range"),
        ("", 2, "empty"),
        ("5\n", 2, "no order"),
        ("five\n2 3 1 4\n", 2, "line 1: the cost 'five' is not a number"),
        ("5\n2 3 1.5 4\n", 2, "line 2: '1.5' is not a wire number"),
    ],
)
def test_check(run, tmp_path, output, code, message):
    (file := tmp_path / "output").write_bytes(output.encode())
    found, _, err = run("check", SAMPLE, file)
    assert found == code
    assert message in err


def test_check_fails_with_3_when_the_fault_is_not_the_contestants(run, tmp_path):
    (good := tmp_path / "good").write_text("5\n2 3 1 4\n")
    (poor := tmp_path / "poor").write_text("4\n1 2 3 4\n")
    assert run("check", SAMPLE, good, good)[0] == 0
    for args in [
        (SAMPLE, good, poor),
        (SAMPLE, good, tmp_path / "none"),
        (CASES / "classic/too-few.txt", good),
        (SAMPLE,),
        (SAMPLE, good, "--nonsense"),
        (SAMPLE, good, "--columns", "1,2"),
    ]:
        assert run("check", *args)[0] == 3, args


@pytest.mark.parametrize(
    ("output", "jury", "code", "outcome", "part"),
    [
        ("5 2 3 1 4", "5 2 3 1 4", 0, "accepted", "cost 5 is the best possible"),
        ("4 1 2 3 4", "5 2 3 1 4", 1, "wrong-answer", "cost 4 is below the best"),
        ("<&я東\x1b>", "5 2 3 1 4", 2, "presentation-error", r"'<&я東\x1b>' is not a number"),
        ("5 2 3 1 4", "4 1 2 3 4", 3, "fail", "the jury's answer is wrong"),
    ],
)
def test_check_writes_testlibs_report(run, tmp_path, output, jury, code, outcome, part):
    name = "output" if sys.platform == "win32" else "out\x01put"  # Windows allows no control character
    files = [tmp_path / name, tmp_path / "jury", report := tmp_path / "report"]
    files[0].write_bytes(output.encode())
    files[1].write_bytes(jury.encode())
    without_report = run("check", SAMPLE, *files[:2])
    assert without_report[0] == code

    assert run("check", SAMPLE, *files) == without_report
    text = report.read_text(encoding="utf-8")
    assert part in text
    assert without_report[2].endswith(f"{text}\n")
    for flag in "-appes", "-APPES":
        assert run("check", SAMPLE, *files, flag) == without_report
        result = ElementTree.parse(report).getroot()
        assert (result.tag, result.attrib, result.text) == ("result", {"outcome": outcome}, text)


def test_a_report_that_cannot_be_written_fails_and_spoils_no_input(run, tmp_path):
    (good := tmp_path / "good").write_text("5\n2 3 1 4\n")
    for report in tmp_path, tmp_path / "no/folder", good:
        code, _, err = run("check", SAMPLE, good, good, report)
        assert (code, "cannot write the report" in err) == (3, True)
    assert good.read_text() == "5\n2 3 1 4\n"
    assert run("check", SAMPLE, good, good, "-appes")[0] == 3


ODD = "\x1b[2Jé\r\n\x9b\u202e"


@pytest.mark.parametrize(
    "args",
    [
        ["solve", ODD],
        ["explain", ODD],
        ["solve", SAMPLE, ODD],
        ["solve", f"--s={ODD}"],
        ["solve", SAMPLE, "--format", ODD],
        ["solve", LINES, "--columns", f'from,to,cost,"x{ODD}y"'],
        ["solve", CASES / "tables/workbook.xlsx", "--sheet", ODD],
        ["check", ODD, SAMPLE],
        ["check", SAMPLE, ODD],
        ["check", SAMPLE, SAMPLE, ODD],
        ["check", SAMPLE, SAMPLE, SAMPLE, f"{ODD}/report"],
        ["stress", "--", ODD],
        ["stress", "--from", ODD, "--", "true"],
        ["stress", "--seconds", ODD, "--", "true"],
        [ODD],
    ],
)
def test_a_users_text_is_echoed_with_control_characters_spelled_out(run, args):
    err = run(*args)[2]
    assert r"\x1b[2Jé\r\n\x9b\u202e" in err
    assert err.replace("\n", "").isprintable()


def test_check_names_wires_by_the_tables_ids(run, tmp_path):
    (output := tmp_path / "output").write_text("87.5\n3 5 1 4 2 6\n")
    code, _, err = run("check", LINES, output, "--failure-rate", "--cheapest")
    assert code == 1
    assert "wire L17 (number 3, cost 18) burns" in err
    assert err.endswith("move wire L15 to just before wire L17, and the cost becomes 79\n")


def test_explain_adds_the_losses_only_when_asked(run):
    plain, with_losses = (
        run("explain", LINES, "--failure-rate", "--cheapest", *flag)[1].splitlines()
        for flag in ([], ["--losses"])
    )
    added = [long.removeprefix(short) for short, long in zip(plain, with_losses, strict=True)]
    assert added[:2] == [",rival_id,cost_if_lost,cut_off", ",L15,64,0"]
    assert added[-1] == ",,71.5,1"


def test_check_judges_the_jury_and_the_output_by_the_options(run, tmp_path):
    (wires := tmp_path / "wires").write_text("3\n1 2 1 10\n1 2 1 20\n1 2 9 30\n")
    (output := tmp_path / "output").write_text("10\n3 2 1\n")
    check = "check", wires, output, output
    assert run(*check, "--failure-rate", "--cheapest") == (0, "", "ok: cost 10 is the least possible\n")
    assert run(*check, "--failure-rate")[0] == run(*check, "--cheapest")[0] == 3


def test_the_options_reach_the_answer_and_its_json(run):
    assert run("solve", SAMPLE, "--cheapest") == (0, "4\n1 3 2 4\n", "")
    fields = json.loads(run("solve", SAMPLE, "--failure-rate", "--format", "json")[1])
    assert (fields["cost"], fields["order"], fields["options"]["failure_rate"]) == (6, [3, 4, 1, 2], True)


def test_alone_it_prints_its_help(run):
    assert run() == run("--help")
    assert run()[0] == 0
    assert "solve" in run()[1]


def test_version(run):
    assert run("--version") == (0, f"electrician {electrician.__version__}\n", "")


def test_an_ascii_console_gets_the_same_bytes_and_legible_refusals():
    def solve(text):
        command = [sys.executable, "-m", "electrician", "solve", "--format", "csv"]
        env = os.environ | {"PYTHONIOENCODING": "ascii"}
        return subprocess.run(command, input=text.encode(), capture_output=True, env=env)

    assert "1,Łódź,東京,1,2,yes\r\n".encode() in solve("from,to,r,p\nŁódź,東京,1,2\n").stdout
    refused = solve("from,to,r,p\nA,B,1,2\nA,C,1,東\n")
    assert refused.returncode == 2
    assert rb"'\u6771'" in refused.stderr


def test_explain_gives_a_classic_file_a_header(run):
    assert run("explain", SAMPLE) == (
        0,
        "\ufefffrom,to,reliability,cost,wire,step,survives,fate,rival\r\n"
        "10,20,5,3,1,3,yes,depends,2\r\n"
        "20,11,5,2,2,1,no,depends,1\r\n"
        "10,11,7,1,3,2,yes,always,2\r\n"
        "1,2,1,1,4,4,yes,always,\r\n",
        "",
    )


def test_explain_takes_the_options_and_refuses_as_solve_does(run, tmp_path):
    (file := tmp_path / "w").write_text("x,y,faults,km\nA,B,1,10\nA,B,,5\nA,B,1,20\nA,B,9,30\n")
    args = file, "--columns", "x,y,faults,km", "--failure-rate", "--cheapest"
    assert run("explain", *args) == run("solve", *args)
    assert run("explain", *args)[:2] == (2, "")

    code, out, err = run("explain", *args, "--skip-bad-rows")
    assert (code, err) == (0, run("solve", *args, "--skip-bad-rows")[2])
    assert "line 3" in err
    assert out.splitlines()[1:] == [
        "A,B,1,10,1,3,yes,depends,2",
        "A,B,,5,,,,,",
        "A,B,1,20,2,1,no,depends,1",
        "A,B,9,30,3,2,no,never,1",
    ]


def test_options_cut_to_one_letter_keep_their_meaning(run):
    assert run("solve", SAMPLE, "--c", "2,1,3,4", "--f", "csv")[1].splitlines()[1] == "2,11,20,5,2,no"
