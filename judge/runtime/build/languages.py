"""Languages are data: the built-in table, with the user's configuration laid over it."""

import os
import re
from dataclasses import fields, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from judge.base.errors import Unavailable, UsageError, suggestion
from judge.base.records import keyword_record
from judge.base.tables import Table
from judge.model.program import Program
from judge.runtime.cache.store import stamp_of

_CONFIG_KEYS = ("languages", "library_checker")
_PLACEHOLDERS = (
    *("tool", "runner", "standard", "flags", "sources", "files", "main", "program", "folder"),
    *("class", "memory_mib", "stack_mib", "stack_kib", "syntax_check"),
)


@keyword_record
class Language:
    name: str
    title: str
    suffixes: tuple[str, ...]
    tool: tuple[str, ...]
    alternatives: tuple[str, ...]
    runner: tuple[str, ...]
    locate: tuple[str, ...]
    version: str
    standards: tuple[str, ...]
    flags: tuple[str, ...]
    include: tuple[str, ...]
    compile: tuple[str, ...]
    run: tuple[str, ...]
    debug: tuple[str, ...]
    imports: str
    static: bool
    warm: bool
    precompile: str
    read: tuple[str, ...]
    env: tuple[str, ...]
    out_of_memory: str
    uncaught: str
    install: tuple[tuple[str, str], ...]


def config_file() -> Path:
    if chosen := os.environ.get("JUDGE_CONFIG"):
        return Path(chosen).expanduser()
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "judge/config.toml"


def expand(template: tuple[str, ...], values: dict[str, str | list[str]]) -> list[str]:
    """Fill in a command. A placeholder that is a whole word may stand for several words."""
    words = []
    for word in template:
        value = values.get(word[1:-1]) if word.startswith("{") else None
        if isinstance(value, list):
            words += value
        else:
            words.append(re.sub(r"\{(\w+)\}", lambda match: str(values.get(match[1], "")), word))
    return words


def _command(entry: Table, key: str) -> tuple[str, ...]:
    words = entry.words(key)
    for name in re.findall(r"\{(\w+)\}", " ".join(words)):
        if name not in _PLACEHOLDERS:
            raise entry.error(key, f"unknown placeholder '{name}'{suggestion(name, _PLACEHOLDERS)}")
    return words


def _setting(value: str) -> str:
    """`${NAME:-DEFAULT}` is as in a shell."""
    found = re.fullmatch(r"\$\{(\w+):-(.*)\}", value) if value.startswith("$") else None
    return os.path.expanduser(os.environ.get(found[1]) or found[2] if found else value)


def _pattern(value: object) -> str:
    try:
        return re.compile(str(value)).pattern
    except re.error as error:
        raise UsageError(f"not a regular expression: {error}") from None


def _language(name: str, entry: Table) -> Language:
    entry.only("like", *(field.name for field in fields(Language) if field.name != "name"))
    entry.required("run", list if isinstance(entry.values.get("run"), list) else str)
    env, install = entry.table("env"), entry.table("install")
    return Language(
        name=name,
        title=entry.get("title", str, name),
        suffixes=entry.strings("suffixes"),
        tool=entry.strings("tool"),
        alternatives=entry.strings("alternatives"),
        runner=entry.strings("runner"),
        locate=entry.strings("locate"),
        version=entry.get("version", str, "--version"),
        standards=entry.strings("standards"),
        flags=entry.words("flags"),
        include=entry.strings("include"),
        compile=_command(entry, "compile"),
        run=_command(entry, "run"),
        debug=entry.words("debug"),
        imports=entry.get("imports", str, ""),
        static=entry.get("static", bool, False),
        warm=entry.get("warm", bool, False),
        precompile=entry.get("precompile", str, ""),
        read=entry.strings("read"),
        env=tuple(f"{key}={_setting(env.required(key, str))}" for key in env),
        out_of_memory=entry.parsed("out_of_memory", _pattern, ""),
        uncaught=entry.parsed("uncaught", _pattern, ""),
        install=tuple((manager, install.required(manager, str)) for manager in install),
    )


class Languages:
    def __init__(self, config: Path) -> None:
        layers = [Table.from_toml(Path(__file__).with_name("languages.toml"))]
        if config.exists():
            layers.append(Table.from_toml(config).only(*_CONFIG_KEYS).table("languages"))
        self._entries: dict[str, Table] = {}
        self._parsed: dict[str, Language] = {}
        for layer in layers:
            for name in layer:
                self._add(name, layer.table(name))
        for name in layers[-1] if len(layers) > 1 else ():
            self[name]  # A mistake in the user's file shows at once, not when first needed.

    def _add(self, name: str, entry: Table) -> None:
        base = entry.get("like", str, name)
        inherited: dict[str, Any] = {}
        if base in self._entries:
            inherited = self._entries[base].values
        elif base != name:
            raise entry.error("like", f"unknown language{suggestion(base, self._entries)}")
        values = (
            inherited | ({} if base == name else {"suffixes": [], "title": name}) | entry.values
        )
        if "tool" in entry:  # Whoever names a tool means that one.
            values["alternatives"] = entry.values.get("alternatives")
        values["env"] = inherited.get("env", {}) | entry.get("env", dict, {})
        self._entries[name] = Table(values, entry.file, entry.place)
        if "suffixes" in entry:  # The latest claim to a suffix wins.
            self._entries[name] = self._entries.pop(name)

    def __getitem__(self, name: str) -> Language:
        if name not in self._entries:
            raise UsageError(f"unknown language '{name}'{suggestion(name, self._entries)}")
        if name not in self._parsed:
            self._parsed[name] = _language(name, self._entries[name])
        return self._parsed[name]

    def all(self) -> list[Language]:
        return [self[name] for name in self._entries]

    def for_suffix(self, suffix: str) -> str | None:
        for candidate in (suffix, suffix.lower()):
            for name, entry in reversed(self._entries.items()):
                if candidate in entry.strings("suffixes"):
                    return name
        return None

    def of(self, program: Program) -> Language:
        if program.language and program.language not in self._entries:
            raise Unavailable(
                f"needs a language: add [languages.{program.language}], with its tool and run "
                f"command, to {config_file()}"
            )
        if name := program.language or self.for_suffix(program.path.suffix):
            return replace(self[name], tool=(program.tool,)) if program.tool else self[name]
        with program.path.open("rb") as file:
            start = file.read(4)
        if start.startswith((b"\x7fELF", b"#!", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe")):
            return self["executable"]
        raise UsageError(
            f"{program.name}: not an executable, and no language has the suffix "
            f"'{program.path.suffix}'; name one with --lang"
        )


def languages_in_force() -> Languages:
    config = config_file()
    return _languages(config, (stamp_of(config), os.environ.get("HOME")))


@lru_cache(maxsize=1)
def _languages(config: Path, version: object) -> Languages:
    return Languages(config)
