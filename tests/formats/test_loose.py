"""Finding tests with no configuration."""

import io
import zipfile

import pytest

from judge.base.errors import UsageError
from judge.formats import archives
from judge.formats.locate import find_problem


@pytest.fixture
def found(write, tmp_path, monkeypatch, shared_cache):
    """The pairs that a solution gets among these files, each file holding its own name."""
    monkeypatch.chdir(tmp_path)

    def find(names, solution="a.cpp"):
        write({name: name for name in (solution, *names.split())})
        tests = find_problem(None, tmp_path / solution, shared_cache).tests
        return [(t.input.read_text(), t.answer and t.answer.read_text()) for t in tests]

    return find


@pytest.mark.parametrize(
    "layout",
    [
        "{}.in {}.out",
        "{}.in {}.ans",
        "{}.IN {}.OUT",
        "test/sample-{}.in test/sample-{}.out",
        "tests/{} tests/{}.a",
        "in/x{}.in out/x{}.out",
        "in/{}.txt out/{}.txt",
        "in{}.txt ans{}.txt",
        "input/input{}.txt output/output{}.txt",
        "test_{}/input.txt test_{}/output.txt",
        "in{} out{}",
        "input{}.txt output{}.txt",
        "I.{} O.{}",
        "task.in.{} task.out.{}",
        "{}.in.txt {}.out.txt",
        "data/secret/{}.in data/secret/{}.ans",
        "downloaded/{}.in downloaded/{}.ans",
    ],
)
def test_layouts_in_natural_order(found, layout):
    pairs = [tuple(layout.replace("{}", number).split()) for number in ("1", "2", "10")]
    assert found(" ".join(name for pair in pairs for name in pair) + " notes.txt") == pairs


@pytest.mark.parametrize(
    ("solution", "files", "inputs"),
    [
        ("a.cpp", "b.cpp a1.in b1.in a2.in", "a1.in a2.in"),
        ("B.py", "a.cpp a1.in b_1.in", "b_1.in"),
        ("a.cpp", "a1.in b1.in", "a1.in"),
        ("a_slow.cpp", "a.cpp b.cpp a1.in b1.in", "a1.in"),
        ("a2.cpp", "a.cpp b.cpp a1.in a2.in b1.in", "a1.in a2.in"),
        ("p1.cpp", "p10.cpp p1_1.in p10_1.in", "p1_1.in"),
        ("cows.cpp", "milk.cpp cows1.in milk1.in", "cows1.in"),
        ("a.cpp", "b.cpp tests/a/1.in tests/b/1.in", "tests/a/1.in"),
        ("a.cpp", "b.cpp a/1.in b/1.in", "a/1.in"),
        ("brute.py", "a.cpp a1.in", "a1.in"),
        ("1.cpp", "1.in 2.in", "1.in 2.in"),
        ("main.cpp", "gen.py 1.in gen1.in other/main.cpp other/1.in", "1.in gen1.in"),
        ("src/a.cpp", "tests/1.in", "tests/1.in"),
    ],
)
def test_several_problems_in_one_folder(found, solution, files, inputs):
    assert [name for name, _ in found(files, solution)] == inputs.split()


@pytest.mark.parametrize(
    ("solution", "files", "said"),
    [
        ("sol.cpp", "a1.in b1.in", "named for a, b, not for sol.cpp"),
        ("c.cpp", "a.cpp a1.in", "named for a, not for c.cpp"),
        ("sol.cpp", "first/1.in second/1.in", "there are tests in first, second"),
    ],
)
def test_doubt_is_said(found, solution, files, said):
    with pytest.raises(UsageError, match=said):
        found(files, solution)


def test_the_compilers_a_out_is_no_answer(found, write):
    (write({"a.out": b"\x7fELF"}) / "a.out").chmod(0o755)
    assert found("a.in") == [("a.in", None)]


def test_no_tests_says_where_it_looked(judge, write, tmp_path):
    write({"a.py": ""})
    outcome = judge("run", "a.py")
    assert outcome.status == 2
    assert f"Looked in {tmp_path}" in outcome.err


def zipped(entries, links=()):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o120777 if name in links else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def test_a_zip_beside_the_solution(judge, write):
    entries = {
        "t/1.in": "1",
        "t/1.out": "1",
        "t/2.in": "1.in",
        "t/2.out": "1",
        "__MACOSX/._1.in": "",
    }
    write({"a.sh": "cat", "tests.zip": zipped(entries, links=["t/2.in"])})
    assert judge("run", "a.sh", "--json").verdicts == {"1": "AC", "2": "AC"}


@pytest.mark.parametrize(
    ("archive", "said"),
    [
        (zipped({"../../../../escaped.in": "1"}), "leads outside"),
        (zipped({"..\\..\\escaped.in": "1"}), "leads outside"),
        (zipped({"1.in": "../../secret"}, links=["1.in"]), "leads outside"),
        (zipped({"1.in": "2.in", "2.in": "1.in"}, links=["1.in", "2.in"]), "not in the archive"),
        (zipped({"a": "", "a/b": ""}), "cannot be unpacked"),
        (b"PK not really", "cannot be unpacked"),
    ],
    ids=range(6),
)
def test_hostile_archives_are_refused(write, tmp_path, shared_cache, archive, said):
    write({"t.zip": archive})
    with pytest.raises(UsageError, match=said):
        archives.unpacked(tmp_path / "t.zip", shared_cache)
    assert not list(shared_cache.root.parent.glob("**/escaped.in"))


def test_a_bomb_is_refused_by_its_declared_size(write, tmp_path, shared_cache):
    archive = bytearray(zipped({"1.in": "1", "2.in": "2"}))
    for index in (archive.index(b"PK\x01\x02"), archive.rindex(b"PK\x01\x02")):
        archive[index + 24 : index + 28] = (3 << 30).to_bytes(4, "little")
    write({"t.zip": bytes(archive)})
    with pytest.raises(UsageError, match="unpacks to 6144 MiB, over the limit of 4096 MiB"):
        archives.unpacked(tmp_path / "t.zip", shared_cache)
