import json
import re
from pathlib import Path

import pytest

from judge.base.tables import Table
from judge.model.reports.saved import read_report, report_in
from judge.model.reports.suite import CompareReport
from judge.views.html.page import render_page

ATTACK = "\"'></script></style></title></pre></svg><img id=planted src=planted.png>{{7*7}}\u202e"
FIXED = {"verdict", "role", "kind", "before", "after", "measure"}


def entries(results):
    return json.loads(CompareReport(results=tuple(results)).to_json())["results"]


@pytest.fixture
def page(tmp_path):
    def write_page(*documents):
        texts = map(json.dumps, documents)
        tables = (Table({"format": 1} | json.loads(text), Path("r.json")) for text in texts)
        target = tmp_path / "page.html"
        target.write_bytes(render_page(list(map(report_in, tables))))
        return target

    return write_page


@pytest.fixture
def everything(tmp_path, saved_files):
    target = tmp_path / "everything.html"
    target.write_bytes(render_page(list(map(read_report, saved_files))))
    return target


def poisoned(value, key=""):
    if isinstance(value, dict):
        suffix = ATTACK if key in ("counters", "test_faults") else ""
        if key == "verdicts":
            return value
        return {name + suffix: poisoned(each, name) for name, each in value.items()}
    if isinstance(value, list):
        return [poisoned(each) for each in value]
    return ATTACK + value if isinstance(value, str) and key not in FIXED else value


@pytest.fixture
def hostile(page, saved_files):
    return page(*(poisoned(json.loads(each.read_text())) for each in saved_files))


def test_it_loads_alone_and_without_complaint(browser, everything):
    browser.open(everything)
    requests = [each["request"]["url"] for each in browser.seen("Network.requestWillBeSent")]
    assert requests == [everything.as_uri()]
    assert browser.seen("Log.entryAdded") == browser.seen("Runtime.exceptionThrown") == []
    headings = " ".join(browser.texts("h2"))
    for title in ("Findings", "by tests", "Running time", "Counters", "Growth", "slowest input"):
        assert title in headings
    assert browser.value("document.querySelector('.curve').getBoundingClientRect().width") > 300


def test_text_stays_text(browser, hostile):
    browser.open(hostile)
    assert browser.value("document.querySelectorAll('img, #planted, script, style').length") == 2
    shown = ATTACK.replace("\u202e", "\\u202e")
    for selector in ("h1", ".findings td + td", "pre", "figcaption", ".message", "summary"):
        assert any(shown in text for text in browser.texts(selector)), selector
    assert "\u202e" not in hostile.read_text()


def test_the_policy_would_stop_what_escaping_missed(browser, everything):
    planted = "<script>document.title = 'ran'</script><img src=planted.png><main>"
    everything.write_text(everything.read_text().replace("<main>", planted))
    browser.open(everything)
    assert browser.value("document.title") != "ran"
    assert [each["entry"]["source"] for each in browser.seen("Log.entryAdded")] == ["security"] * 2


def test_headings_sort_and_failures_link_to_their_details(browser, page, result):
    outcomes = {"s10": (0.9, 0.002), "s2": (0.1, "WA"), "s1": (0.02, 0.5), "s3": ("RE", "SKIP")}
    results = [result(s, f"t{i}", x) for s, row in outcomes.items() for i, x in enumerate(row)]
    browser.open(page({"results": entries(results)}))

    def sorted_by(column):
        browser.click(f".heat thead th:nth-child({column}) button")
        return " ".join(browser.texts(".heat tbody th"))

    assert sorted_by(3) == "s1 s2 s10 s3"
    assert sorted_by(4) == "s10 s1 s2 s3"
    assert sorted_by(4) == "s2 s1 s10 s3"
    assert browser.texts("[aria-sort=descending]") == ["t1"]
    assert sorted_by(1) == "s1 s2 s3 s10"
    assert browser.texts("details[open] summary") == ["WA s2 on t1"]
    browser.click("td.re a")
    assert browser.texts("details[open] summary") == ["WA s2 on t1", "RE s3 on t0"]


def test_a_phone_never_scrolls_the_page_sideways(browser, everything, hostile):
    for each in (everything, hostile):
        browser.open(each, width=360)
        browser.value("document.querySelectorAll('details').forEach(each => each.open = true)")
        assert browser.value("document.documentElement.scrollWidth") == 360


def luminance(colour):
    parts = [int(part) / 255 for part in re.findall(r"\d+", colour)[:3]]
    red, green, blue = (x / 12.92 if x <= 0.04045 else ((x + 0.055) / 1.055) ** 2.4 for x in parts)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_shades_are_ordered_and_legible_without_colour(browser, everything, scheme):
    browser.open(everything, scheme=scheme)
    selectors = [*(f".ramp .h{shade}" for shade in range(8)), "td.wa", "body"]
    styles = browser.value(
        f"{json.dumps(selectors)}.map(each => getComputedStyle(document.querySelector(each)))"
        ".map(style => [style.color, style.backgroundColor])"
    )
    pairs = [tuple(map(luminance, style)) for style in styles]
    shades = [background for _, background in pairs[:8]]
    assert shades == sorted(set(shades), reverse=scheme == "light")
    assert (pairs[-1][1] > 0.5) == (scheme == "light")
    assert all((max(pair) + 0.05) / (min(pair) + 0.05) >= 4.5 for pair in pairs)


def test_a_huge_suite_keeps_its_failures_and_says_what_is_left_out(browser, page, result):
    results = [result("a", f"t{i}", "WA" if i == 900 else 0.01) for i in range(1000)]
    browser.open(page({"results": entries(results)}))
    assert "t900" in browser.texts(".heat thead th")
    assert "851 columns left out" in browser.texts(".key")[0]


def test_scores_work_and_bounds_are_shown(browser, page, result):
    scores = {"a": {"total": 30, "best": 100, "groups": {"small": 30, "large": None}}}
    results = entries([result("a", "t", work=1_234_567)])
    stopped = {"size": 1e5, "cpu_s": 2.0, "verdict": "TLE", "stopped": True, "measured": True}
    fit = {"solution": "a", "exponent": 9.1, "exponential": True, "predicted": stopped}
    browser.open(page({"results": results, "scores": scores}, {"command": "scale", "fits": [fit]}))
    assert browser.texts("#part1 .list td") == ["a", "30/100", "30", "–"]
    assert browser.texts("details[open] td") == ["1.23M"]
    assert browser.texts("#part2 td") == ["a", "exponential", "TLE ≥2.00 s measured at\xa0100k"]
