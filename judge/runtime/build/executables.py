"""A built program, and the commands that start it."""

import os
import re
from dataclasses import field, replace
from pathlib import Path

from judge.base.filenames import NamedFiles
from judge.base.places import HOSTED, PACKAGE
from judge.base.records import keyword_record
from judge.base.units import MIB
from judge.model.program import Limits
from judge.runtime.build.languages import Language, expand
from judge.runtime.sandbox.runs import LAUNCHER, Command

PROGRAM = "judge-program"


@keyword_record
class Executable:
    language: Language
    entry: Path  # In the cache. Its name is the key of all that went into the build.
    main: Path  # The copy of the main file.
    base: Command  # Its `argv` still has the placeholders for limits.
    preload: tuple[str, ...] = ()  # Modules that a warm interpreter may import for it.
    import_path: tuple[Path, ...] = ()  # Python's, beyond the main file's folder.
    named_files: NamedFiles = NamedFiles()
    _commands: dict[object, Command] = field(default_factory=dict, compare=False)

    @property
    def key(self) -> str:
        return self.entry.name

    def command(self, limits: Limits, *, warm: bool = False) -> Command:
        """`warm` asks for a fork of a started interpreter, where the language has one."""
        if (limits, warm) not in self._commands:
            stack = limits.stack_bytes or limits.memory_bytes
            sizes: dict[str, str | list[str]] = {
                "memory_mib": str(max(limits.memory_bytes // MIB, 8)),
                "stack_mib": str(min(max(stack // MIB, 1), 1024)),  # The JVM takes no more.
                "stack_kib": str(min(stack * 7 // 8 // 1024, 1 << 20)),
            }
            # Only the template's own words are filled in: a file's name may have braces too.
            argv = [
                word if str(self.entry) in word else expand((word,), sizes)[0]
                for word in self.base.argv
            ]
            command = replace(self.base, argv=tuple(argv))
            if self.import_path:  # Never warm: the interpreter would import from it unconfined.
                command = replace(command, env=(*command.env, f"PYTHONPATH={self._joined_path}"))
            elif warm and argv[0].endswith(f"/{PROGRAM}"):
                command = replace(command, warm=LAUNCHER)
            elif warm:
                command = self._warmed(command)
            self._commands[limits, warm] = command
        return self._commands[limits, warm]

    def hosted_by(self, script: str, *preload: str, warm: bool = True) -> Command:
        """`script MAIN IMPORT_PATH` in this Python program's interpreter, with its files.

        Among the modules to `preload` may be the path of a guest, as warm.py describes.
        """
        if (key := (script, preload, warm)) not in self._commands:
            argv = (self.base.argv[0], str(HOSTED / script), str(self.main), self._joined_path)
            command = replace(self.base, argv=argv, readable=(*self.base.readable, HOSTED))
            self._commands[key] = self._warmed(command, *preload) if warm else command
        return self._commands[key]

    @property
    def _joined_path(self) -> str:
        return os.pathsep.join(map(str, self.import_path))

    def _warmed(self, command: Command, *preload: str) -> Command:
        if not self.language.warm or len(self.base.argv) != 2:  # A fork takes no new options.
            return command
        interpreter, script = command.argv[:2]
        modules = {*self.preload, *preload}
        if {"judge.kit", "numpy"} <= modules:
            modules.add("judge.kit.bulk")
        # The preloaded kit is ours, not the build's copy, and imports more of itself on demand.
        kit = (PACKAGE / "kit",) if "judge.kit" in modules else ()
        warm = (interpreter, str(HOSTED / "warm.py"), script, *sorted(modules))
        return replace(command, warm=warm, readable=(*command.readable, *kit))

    def ran_out_of_memory(self, stderr: str) -> bool:
        pattern = self.language.out_of_memory
        return bool(pattern and re.search(pattern, stderr, re.MULTILINE))

    def in_users_terms(self, text: str) -> str:
        """With the paths of the build's copies turned back into the user's file names."""
        draft = rf"{re.escape(str(self.entry.parents[1]))}/tmp/{self.key}\.\w+"
        text = re.sub(draft, lambda _: str(self.entry), text) if self.key in text else text
        return text.replace(f"{self.main.parent}/", "").replace(f"{self.entry}/", "")
