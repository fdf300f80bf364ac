from xml.etree import ElementTree

from benchmarks.pictures import pictures


def test_the_pictures_are_of_the_saved_results(needs, saved_files, tmp_path):
    needs("chromium")
    made = pictures(saved_files, tmp_path)
    table = "".join(ElementTree.fromstring(made["compare.svg"]).itertext())
    assert "greedy.cpp" in table
    assert "url(" not in table
    assert made["report.png"].startswith(b"\x89PNG")
    assert len(made["report.png"]) > 50_000  # A blank page compresses far better.
