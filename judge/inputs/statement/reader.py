"""From a statement and the samples to a description, and to what it leaves out."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from judge.base.errors import UsageError
from judge.base.places import shown_path
from judge.inputs.description.draw import draw
from judge.inputs.description.printer import description_of, printed_item
from judge.inputs.description.reading import misfit_in
from judge.inputs.description.scanning import Lines, split
from judge.inputs.description.syntax import ROW, Block, Expression, Item, items_within
from judge.inputs.inference.infer import Account, infer
from judge.inputs.inference.layouts import row_of
from judge.inputs.statement.assembly import assembled
from judge.inputs.statement.candidates import Candidate, candidates
from judge.inputs.statement.claims import facts_of
from judge.inputs.statement.files import text_of
from judge.inputs.statement.formulas import renamed
from judge.inputs.statement.markup import as_power
from judge.inputs.statement.phrases import is_aside
from judge.inputs.statement.ranges import simplified
from judge.inputs.statement.sections import Statement, statement_of
from judge.model.reports.search import Ambiguity, Assumed

_MOST_TRIES, _TRIAL_SIZE = 40, 3


def read_statement(path: Path, samples: Sequence[bytes]) -> Account:
    """With no samples, those in the statement serve. Raises a UsageError if it tells nothing.

    If no format in it fits the samples, the description is theirs alone, and all is unread.
    """
    text = text_of(path)
    try:
        statement = statement_of(text)
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from None
    given = [each for each in dict.fromkeys(samples) if each.strip()]
    samples = given or list(statement.samples[:20])
    account = _account(statement, samples)
    if account is None and samples and not given:  # What looked like samples may be none.
        account = _account(statement, [])
    account = account or _from_samples(statement, samples)
    if account is None or account.assumed is None:
        cause = "no input format that could be read" + ", and no sample" * (not samples)
        raise UsageError(
            f'{path}: it has {cause}. Expected a section "Input" that tells each line, as in '
            '"The first line contains an integer n (1 ≤ n ≤ 100)"'
        )
    return Account(account.description, replace(account.assumed, statement=shown_path(path)))


def _account(statement: Statement, samples: list[bytes]) -> Account | None:
    texts = [split(each.rstrip()) for each in samples]
    for candidate in islice(candidates(statement, texts), _MOST_TRIES):
        if found := _described(statement, candidate, texts, samples):
            return found
    return None


def _described(
    statement: Statement, candidate: Candidate, texts: list[Lines], samples: list[bytes]
) -> Account | None:
    layout = candidate.layout
    rows = [(row, {ROW: 1}) for lines in texts if (row := row_of(layout, lines))]
    if len(rows) < len(texts):
        return None
    facts = facts_of(statement, layout, candidate.told)
    block = assembled(layout, rows, facts, {})
    names, guessed = _names(block), facts.guessed
    if not samples and guessed >= set(facts.keys):
        return None
    if candidate.is_inferred and not all(f.is_used or f.is_weak for f in facts.of("≤", "<")):
        return None
    try:
        description = description_of(_named(block, names))
        draw(description, 1, _TRIAL_SIZE)
    except UsageError as error:
        if "more than" not in str(error):
            return None
    if any(misfit_in(description, each) for each in samples):
        return None
    loose = (item for item in items_within(block) if item.name in guessed)
    unclear = [Ambiguity("bound", printed_item(_named(((item,),), names)[0][0])) for item in loose]
    broken = (f.source for f in facts.all if f.is_broken and not (f.is_used or f.is_weak))
    unclear += (Ambiguity("conflict", text) for text in broken)
    unclear += (Ambiguity("power", f"{text} as {as_power(text)}") for text in statement.powers)
    unclear += [
        Ambiguity("order", ", ".join(facts.keys).replace("_,", "_i,"))
    ] * candidate.is_inferred
    assumed = Assumed(
        description=description.text,
        basis="statement",
        inputs=len(samples),
        unclear=tuple(dict.fromkeys(unclear)),
        unread=tuple(facts.unread()),
    )
    return Account(description, assumed)


def _from_samples(statement: Statement, samples: list[bytes]) -> Account | None:
    told = [each.text for each in statement.of("input", "constraints") if not each.is_format]
    told = [text for text in told if not is_aside(text)]
    has_rules = any(re.search(r"[≤<≥>]|\b(line|integer)s?\b", text) for text in told)
    account = infer(samples, "samples") if has_rules else None
    if account is None or account.assumed is None:
        return None
    unread = tuple(dict.fromkeys(told))
    return Account(account.description, replace(account.assumed, unread=unread))


def _names(block: Block) -> dict[str, Expression]:
    """For each key, a name that the notation takes."""
    keys = dict.fromkeys(item.name for item in items_within(block) if item.kind == "int")
    names: dict[str, Expression] = {}
    for key in sorted(filter(None, keys), key=lambda key: "_" in key):
        name = re.sub(r"[\W_]", "", key.replace("'", "2").replace("|", "len_", 1))
        spare: Iterator[str] = chain((name, f"{name}i"), (f"{name}{n}" for n in range(1, 999)))
        names[key] = next(each for each in spare if each not in names.values())
    return names


def _named(block: Block, names: dict[str, Expression]) -> Block:
    def new(expression: Expression) -> Expression:
        return renamed(expression, names)

    def changed(item: Item) -> Item:
        return replace(
            item,
            name=str(names.get(item.name, "")) if item.kind == "int" else "",
            count=(new(item.count[0]), new(item.count[1])),
            values=item.values and (new(item.values[0]), new(item.values[1])),
            step=new(item.step),
            unequal=tuple(map(new, item.unequal)),
            divides=item.divides and new(item.divides),
            edges=new(item.edges),
            weights=tuple(map(changed, item.weights)),
            totals=tuple((new(term), simplified(new(limit))) for term, limit in item.totals),
            alternatives=tuple(_named(each, names) for each in item.alternatives),
        )

    return tuple(tuple(map(changed, line)) for line in block)
