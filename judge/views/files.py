"""What is to be said of a library's files, for the terminal and the page."""

from collections import Counter

from judge.base.units import counted
from judge.model.reports.library import CheckedFile, LibraryReport

_WORDS = {"verified": "AC", "broken": "broken", "unchecked": "not checked", "ignored": "ignored"}


def word_for(file: CheckedFile) -> str:
    return file.failures[0].verdict.value if file.failures else _WORDS.get(file.outcome, "failed")


def tally_files(report: LibraryReport) -> str:
    counts = Counter[str](each.outcome for each in report.files)
    reused = sum(each.reused for each in report.files if each.outcome == "verified")
    parts = {
        "failed": counts["failed"],
        "broken": counts["broken"],
        "not checked": counts["unchecked"],
        "ignored": counts["ignored"],
        "not reached": report.not_reached,
    }
    return (
        f"{counts['verified']:,} of {counted(counts.total() + report.not_reached, 'file')} passed"
        + f" ({reused:,} reused)" * bool(reused)
        + "".join(f", {count:,} {word}" for word, count in parts.items() if count)
    )


def remarks_on_files(report: LibraryReport) -> list[tuple[str, str]]:
    """Each cause once, with the files that it concerns. Errors come first."""
    causes: dict[tuple[str, str], list[str]] = {}
    for file in report.files:
        said = [("broken", file.error)] * bool(file.error)
        said += [("not checked", gap.message) for gap in file.incomplete]
        said += [("note", note) for note in file.notes]
        said += [("note", "only some tests were chosen")] * bool(file.not_chosen)
        slowest_s = (file.slowest and file.slowest.cpu_s) or 0
        if file.stated_s and slowest_s > file.stated_s and not file.failures:
            said.append(("slow", f"{file.path}: over its problem's limit of {file.stated_s:g} s"))
        for each in dict.fromkeys(said):
            causes.setdefault(each, []).append(file.path)
    return [
        (kind, f"{paths[0] if len(paths) == 1 else counted(len(paths), 'file')}: {cause}")
        if not cause.startswith(paths[0])
        else (kind, cause)
        for (kind, cause), paths in sorted(causes.items(), key=lambda each: each[0][0])
    ]
