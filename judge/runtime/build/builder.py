"""Build programs in the sandbox, once each."""

import os
import re
import shutil
import sys
import threading
from pathlib import Path

from judge.base.errors import CompileError, JudgeError, SandboxError, Unavailable, UsageError
from judge.base.filenames import files_named_in
from judge.base.places import HOSTED
from judge.base.units import MIB
from judge.model.program import Limits, Program
from judge.runtime.build import interpreters
from judge.runtime.build.commands import interpret
from judge.runtime.build.cures import cure_for
from judge.runtime.build.executables import PROGRAM, Executable
from judge.runtime.build.languages import Language, expand, languages_in_force
from judge.runtime.build.precompiled import PrecompiledHeaders
from judge.runtime.build.sources import SourceFiles, gather, imported_modules, own_code
from judge.runtime.build.toolchains import Toolchain, find_toolchain
from judge.runtime.cache.store import Cache, key_of, stamp_of
from judge.runtime.sandbox.runs import Command, Run
from judge.runtime.sandbox.slot import Sandbox

_LIMITS = Limits(
    time_s=120, memory_bytes=4096 * MIB, output_bytes=1024 * MIB, stack_bytes=256 * MIB
)
# macOS holds the stack limit to 64 MiB, but lets a program ask for 512 MiB when it is linked.
_DEEPEST_MAC_STACK = "-Wl,-stack_size,0x20000000"
_SYNTAX_CHECK = str(HOSTED / "syntax.py")
# Importing these has no effect that a script could tell from importing them itself.
_PRELOADABLE = {
    *("argparse", "array", "bisect", "cmath", "collections", "copy", "dataclasses"),
    *("decimal", "enum", "fractions", "functools", "heapq", "io", "itertools"),
    *("json", "judge.kit", "math", "numpy", "operator", "pathlib", "queue"),
    *("random", "re", "statistics", "string", "threading", "time", "typing"),
}


class Builder:
    """Shared by all slots. Each builds in its own sandbox."""

    def __init__(self, cache: Cache) -> None:
        self.cache = cache
        self.languages = languages_in_force()
        self.headers = PrecompiledHeaders(cache)
        self._built: dict[Program, Executable | CompileError | Unavailable] = {}
        self._toolchains: dict[Language, Toolchain] = {}
        self.commands: dict[Program, tuple[str, ...]] = {}  # That compile, or failed to.
        self._locks: dict[object, threading.Lock] = {}

    def forget(self) -> None:
        """Between two requests: a source, the config or a toolchain may have changed."""
        self.languages = languages_in_force()
        self._built, self._toolchains, self.commands, self._locks = {}, {}, {}, {}

    def toolchain(self, language: Language) -> Toolchain:
        with self._locks.setdefault(language, threading.Lock()):
            if language not in self._toolchains:
                self._toolchains[language] = find_toolchain(language, self.cache)
            return self._toolchains[language]

    def build(self, program: Program, sandbox: Sandbox) -> Executable:
        outcome = self._built.get(program)
        if outcome is None:
            with self._locks.setdefault(program, threading.Lock()):
                try:
                    outcome = self._built.get(program) or self._build(program, sandbox)
                except (CompileError, Unavailable) as error:
                    outcome = error
                self._built[program] = outcome
        if isinstance(outcome, JudgeError):
            raise outcome.with_traceback(None)
        return outcome

    def forget_damaged(self) -> None:
        """After a fault: what has vanished from the cache will be built again."""
        for program, built in list(self._built.items()):
            if isinstance(built, Executable) and not self.cache.is_intact(built.entry):
                self._built.pop(program, None)

    def _build(self, program: Program, sandbox: Sandbox) -> Executable:
        if program.command:
            program, language = interpret(program, self.languages)
        elif not (program.path.is_file() or program.path in dict(program.overlay)):
            raise UsageError(f"{program.path}: no such file")
        else:
            language = self.languages.of(program)
        sources = gather(program, language)
        if language.imports != "python":
            return self._built_with(language, program, sources, sandbox)
        errors: list[JudgeError] = []
        for each in interpreters.candidates(language, sources, self.languages, self.toolchain):
            try:
                return self._built_with(each, program, sources, sandbox)
            except (CompileError, Unavailable) as error:
                errors.append(error)
        raise errors[0]

    def _built_with(
        self, language: Language, program: Program, sources: SourceFiles, sandbox: Sandbox
    ) -> Executable:
        toolchain, packages = self.toolchain(language), []
        if language.imports == "python" and (modules := interpreters.foreign_modules(sources)):
            found = [interpreters.installed(each, toolchain.packages) for each in sorted(modules)]
            packages = [(path, stamp_of(path)) for paths in found for path in paths]
            if not all(
                found
            ):  # The rest may be the user's own, on PYTHONPATH or installed with -e.
                more = map(Path, (*interpreters.python_path(), *toolchain.source_folders))
                sources = gather(program, language, last_resorts=tuple(more))
        argv = expand(language.compile, _values(program, language, toolchain, sources))
        machine = _processor() if any("=native" in word for word in argv) else ""
        place = str(sources.main.relative_to(sources.root))  # Where the entry has the program.
        tools = (toolchain.identity, packages, argv, language.env, machine)
        self.commands[program] = tuple(argv)
        entry = self.cache.watching(
            "build",
            key_of(tools, place, sources.fingerprint()),
            lambda draft: self._compile(argv, language, toolchain, sources, draft, sandbox),
        )
        executable = _executable(language, toolchain, sources, entry)
        _require(program, executable, sandbox)
        return executable

    def _compile(
        self,
        argv: list[str],
        language: Language,
        toolchain: Toolchain,
        sources: SourceFiles,
        draft: Path,
        sandbox: Sandbox,
    ) -> list[str]:
        """Returns the files outside the copy that the compiler read."""
        sources.copy_to(draft)
        if not argv:
            return []
        folder = draft / sources.main.parent.relative_to(sources.root)
        temporary = folder / ".tmp"
        temporary.mkdir()

        def attempt(argv: list[str], *header_folder: Path) -> Run:
            path = os.pathsep.join((*map(os.path.dirname, (argv[0], toolchain.runner)), os.defpath))
            # Forked, a syntax check costs a tenth of what starting Python does.
            forks = language.warm and folder == draft and argv[1:2] == [_SYNTAX_CHECK]
            command = Command(
                warm=(argv[0], str(HOSTED / "warm.py"), _SYNTAX_CHECK, "py_compile") * forks,
                argv=(*argv, *(f"-I{each}" for each in header_folder)),
                env=(f"PATH={path}", f"HOME={temporary}", f"TMPDIR={temporary}", *language.env),
                readable=(*toolchain.readable, *sources.in_place, *header_folder, _SYNTAX_CHECK),
                cwd=folder,
                pretend_chmod=True,
            )
            return sandbox.run(command, _LIMITS, stdout="compiler", folder=draft)

        header_folder = self.headers.folder_for(argv, language, toolchain, sources)
        run = attempt(argv, header_folder) if header_folder else None
        if run is None or not run.succeeded:  # Only a plain build may call it a compile error.
            run = attempt(argv)
        # Over 2 GiB of static arrays put the data of a static libc out of its own code's reach.
        if not run.succeeded and "-static" in argv and "relocation" in run.stderr_text:
            run = attempt([word for word in argv if word != "-static"])
        if not run.succeeded:
            error = _failure(run, draft, folder)
            if isinstance(error, CompileError) and not run.exceeded:
                flag = next((word for word in argv[::-1] if word.startswith("-std=")), "")
                cure = cure_for(
                    str(error),
                    language.imports,
                    sources,
                    flag.removeprefix("-std="),
                    lambda other: attempt([*argv, f"-std={other}", "-fsyntax-only"]).succeeded,
                )
                error = CompileError(f"{error}\nhint: {cure}") if cure else error
            raise error
        shutil.rmtree(temporary, ignore_errors=True)
        for file in folder.iterdir():  # The sandbox only pretended to make these executable.
            if file.is_file() and not file.is_symlink():
                file.chmod(0o755)
        rules = " ".join(file.read_text(errors="replace") for file in folder.glob(f"{PROGRAM}*.d"))
        read = (re.sub(r"\\(.)", r"\1", word) for word in re.findall(r"(?:\\.|[^\s\\])+", rules))
        ours = str(self.cache.root)
        return [path for path in read if os.path.isabs(path) and not path.startswith(ours)]


def _failure(run: Run, draft: Path, folder: Path) -> JudgeError:
    written = run.stdout.decode(errors="replace") if isinstance(run.stdout, bytes) else ""
    text = (written + run.stderr_text).replace(f"{folder}/", "").strip()
    if not folder.is_dir():
        return SandboxError("the cache was deleted during a build")
    if re.search("(?i)no space left on device|disk quota exceeded", text) and (
        shutil.disk_usage(draft).free < 256 * MIB
    ):
        return JudgeError(f"the disk is full: cannot build in {draft.parents[1]}")
    if run.exceeded:
        return CompileError(f"{text}\nthe compiler was stopped at its {run.exceeded} limit".strip())
    if run.returncode == -9:
        return SandboxError("the compiler was killed")
    return CompileError(text or f"the compiler ended with status {run.returncode}")


def _values(
    program: Program, language: Language, toolchain: Toolchain, sources: SourceFiles
) -> dict[str, str | list[str]]:
    flags = list(sources.flags)
    if program.debug:
        flags += language.debug
    # Sanitizers cannot be linked statically, and the user's libraries may not be.
    if toolchain.links_statically and not any(f.startswith(("-fsanitize=", "-l")) for f in flags):
        flags.append("-static")
    if language.imports == "c" and sys.platform == "darwin":
        flags.append(_DEEPEST_MAC_STACK)
    if language.imports == "c":
        flags += [f"-I{sources.from_main(folder)}" for folder in sources.search_dirs]
    standard = program.standard or toolchain.standard
    if standard.isdigit() and language.imports == "c":  # 17 for gnu++17
        standard = toolchain.standard.rstrip("0123456789") + standard
    return {
        "tool": toolchain.tool,
        "runner": toolchain.runner,
        "standard": standard,
        "flags": flags,
        "main": sources.from_main(sources.main),
        "sources": [sources.from_main(path) for path in sources.units],
        "files": [
            sources.from_main(path)
            for path in sources.files
            if path == sources.main or path.suffix == sources.main.suffix
        ],
        "program": PROGRAM,
        "folder": ".",
        "syntax_check": _SYNTAX_CHECK,
    }


def _executable(
    language: Language, toolchain: Toolchain, sources: SourceFiles, entry: Path
) -> Executable:
    root = sources.root
    main = entry / sources.main.relative_to(root)
    later = ("memory_mib", "stack_mib", "stack_kib")
    values: dict[str, str | list[str]] = {name: f"{{{name}}}" for name in later}
    values |= {"tool": toolchain.tool, "runner": toolchain.runner, "class": sources.main_class}
    values |= {"main": str(main), "folder": str(main.parent), "program": str(main.parent / PROGRAM)}
    import_path, preload = [], set()
    if language.imports == "python":
        import_path = [entry / folder.relative_to(root) for folder in sources.search_dirs]
        # The program's own file of the same name must win, as it would from cold.
        preload = (imported_modules(sources) & _PRELOADABLE) - {p.stem for p in sources.files}
    argv = tuple(expand(language.run, values))
    return Executable(
        language=language,
        entry=entry,
        main=main,
        base=Command(
            argv=argv,
            env=language.env,
            readable=(entry, *toolchain.readable),
            uncaught=language.uncaught,
        ),
        named_files=files_named_in(own_code(sources, language)),
        preload=tuple(sorted(preload)),
        import_path=tuple(folder for folder in import_path if folder != main.parent),
    )


def _require(program: Program, executable: Executable, sandbox: Sandbox) -> None:
    base = executable.base
    for module in program.requires:
        probe = f"import importlib.util as u; raise SystemExit(not u.find_spec({module!r}))"
        command = Command(argv=(base.argv[0], "-c", probe), env=base.env, readable=base.readable)
        if not sandbox.run(command, _LIMITS, stdout="compiler").succeeded:
            raise Unavailable(f"needs {module}; install it with: pip install {module}")


def _processor() -> str:
    try:
        with open("/proc/cpuinfo") as lines:
            return next((line for line in lines if line.startswith(("flags", "Features"))), "")
    except OSError:
        return os.uname().nodename
