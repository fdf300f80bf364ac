"""Java cares what a file and its main class are called; contestants do not."""

import re

_NOT_CODE = r'(?s)//[^\n]*|/\*.*?\*/|""".*?"""|"(?:\\.|[^"\\])*"|\'(?:\\.|[^\'\\])*\''
_LANDMARK = r"(\bpublic\s+(?:\w+\s+)*?)?\b(?:class|interface|enum|record)\s+([\w$]+)|([{}])|(\bvoid\s+main\s*\()"  # noqa: E501


def class_names(source: str, stem: str) -> tuple[str, str]:
    """The stem that the file must have, and the qualified name of the class with `main`."""
    code = re.sub(_NOT_CODE, " ", source)
    public, mains, declared = "", [], ""
    scopes: list[str] = []
    for is_public, name, brace, main in re.findall(_LANDMARK, code):
        if name:
            declared = name
            if is_public and not scopes:
                public = name
        elif brace == "{":
            scopes.append(declared)
            declared = ""
        elif brace == "}":
            scopes[-1:] = []
        elif main and scopes:
            mains.append("$".join(scopes))
    main_class = public if public in mains else next(iter(mains), public or stem)
    package = re.search(r"\bpackage\s+([\w.]+)\s*;", code)
    return public or stem, f"{package[1]}.{main_class}" if package else main_class
