import copy
import json
import random
import re
from pathlib import Path

import pytest

from judge.base.errors import UsageError
from judge.base.tables import Table
from judge.model.reports.saved import read_report, report_in
from judge.views.html.page import render_page


def test_format_1_is_still_read(saved_files):
    saved = {path.stem: read_report(path) for path in saved_files}
    first = saved["verify"].results[0]
    assert (first.solution, first.test, first.verdict) == ("greedy.cpp", "sample_00", "WA")
    assert len(first.drawing.edges) == 5
    assert [each.holds for each in saved["verify"].findings] == [True]
    assert len(saved["compare"].results[0].cpu_samples_s) == 3
    assert saved["compare"].changes[-1].kind == "same"
    assert saved["stress"].failure.drawing.caption.startswith("Flipping")
    assert saved["hunt"].best.work > saved["hunt"].baseline.work
    assert [round(fit.exponent) for fit in saved["scale"].fits] == [2, 1]


def places(value, path=()):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value))[:2]:
            yield (*path, key)
            yield from places(value[key], (*path, key))


ODD = [None, "", "<x>", -1, 0, 1e-320, 1e149, 1e308, 10**400, float("nan"), True, [], [[]], {}]


def test_any_damage_gives_a_page_or_an_error_that_names_the_file(saved_files):
    rng, outcomes = random.Random(1), set()
    for path in saved_files:
        original = json.loads(path.read_text())
        for *parents, key in places(original):
            for odd in [..., *rng.sample(ODD, 2)]:
                holder = document = copy.deepcopy(original)
                for step in parents:
                    holder = holder[step]
                holder[key] = odd
                if odd is ...:
                    del holder[key]
                try:
                    page = render_page([report_in(Table(document, Path("r.json")))]).decode()
                except UsageError as error:
                    assert str(error).startswith("r.json: ") and len(str(error)) < 250
                    outcomes.add("error")
                else:
                    assert not re.search(r'<x>|="-?(nan|inf)|>None<', page), (parents, key, odd)
                    outcomes.add("page")
    assert outcomes == {"error", "page"}


def test_unknown_keys_change_nothing(saved_files, tmp_path):
    for path in saved_files:
        document = json.loads(path.read_text()) | {"later": [1]}
        for entry in document.get("results", []) + document.get("fits", []):
            entry["later"] = {"x": None}
        (tmp_path / "r.json").write_text(json.dumps(document))
        assert read_report(tmp_path / "r.json") == read_report(path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_document_as_powershell_saves_it(saved_files, tmp_path, encoding):
    (tmp_path / "r.json").write_text(saved_files[0].read_text(), encoding, newline="\r\n")
    assert read_report(tmp_path / "r.json") == read_report(saved_files[0])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "line 1: Expecting value"),
        ('{"format": 1,\n"results": [', "line 2: Expecting value"),
        ("[" * 100_000, "the nesting too deep"),
        ("[1]", "expected keys with values"),
        ('{"name": "x"}', "not the output of a judge command"),
        ('{"format": 2}', "cannot read format 2"),
        ('{"format": 1, "error": "no tests"}', "the command failed: no tests"),
        ('{"format": 1, "results": [{"solution": "a", "test": "b"}]}', "results[1].verdict: this"),
    ],
    ids=range(8),
)
def test_malformed_documents(write, text, cause):
    with pytest.raises(UsageError, match=r"r\.json: .*" + re.escape(cause)):
        read_report(write({"r.json": text}) / "r.json")
