"""`judge cache`: what the cache holds."""

from collections import Counter

import click

from judge.base.units import show_bytes
from judge.cli import options
from judge.cli.options import Shared, shared_options
from judge.cli.session import Session
from judge.runtime.cache.store import Cache
from judge.runtime.cache.upkeep import entries_in, size_cap, trim
from judge.views.terminal.lines import say


@click.command("cache")
@click.option("--clear", is_flag=True, help="Delete every entry. All of it can be made again.")
@shared_options(options.JSON)
def command(shared: Shared, clear: bool) -> int:
    """Show or clear the cache of builds and generated tests.

    JUDGE_CACHE_DIR says where it is, and JUDGE_CACHE_SIZE how large it may grow.

    \b
    Examples:
      judge cache
      judge cache --clear
    """
    session, root, cap = Session(shared), Cache().root, size_cap()
    if clear:
        trim(root, 0)
    counts: Counter[str] = Counter()
    sizes: Counter[str] = Counter()
    for entry in entries_in(root):
        counts[entry.kind] += 1
        sizes[entry.kind] += entry.size
    say(session.console, (str(root), "bold"), f"  {show_bytes(sizes.total())} of {show_bytes(cap)}")
    for kind, size in sizes.most_common():
        say(session.console, f"  {kind:<12}{counts[kind]:>7,}  {show_bytes(size):>12}")
    kinds = {kind: {"entries": counts[kind], "bytes": sizes[kind]} for kind in sizes}
    body = {"path": str(root), "bytes": sizes.total(), "cap_bytes": cap, "kinds": kinds}
    return session.finish("cache", body, 0)
