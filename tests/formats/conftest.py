import pytest

from tests.formats.twice import CURRENT, RIGHT, TIMED, cases


@pytest.fixture
def package(write):
    def make(files, name="twice"):
        base = {
            "problem.yaml": CURRENT + TIMED,
            "input_validators/range.sh": 'read n; [ "$n" -le "${1:-100}" ] && exit 42',
            "submissions/accepted/right.sh": RIGHT,
        } | cases(sample__1=1, secret__a__1=2, secret__b__1=30, secret__b__2=4)
        chosen = {
            f"{name}/{path}": text for path, text in (base | files).items() if text is not None
        }
        return write(chosen) / name

    return make


@pytest.fixture
def verify(judge, package):
    return lambda files, *words: judge("verify", package(files), "--json", "--no-calibrate", *words)
