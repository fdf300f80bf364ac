"""The ways in which statements word their constraints."""

import re

from judge.inputs.description.printer import alphabet_of
from judge.inputs.statement.formulas import SYMBOL

_ONE = rf"(?<![\w'`]){SYMBOL}"
_OF = rf"(?P<of>{_ONE}(?:(?:, and |, ?| and | ?… ?,? ?){{1,2}}{SYMBOL}){{0,9}})"
_IS = r" (?:is|are) (?:all |both |each |always |guaranteed to be )?(?:an? )?"
_NAMED = rf" (?:integer|number)s?,? {_OF}"
_AMOUNT = r"(?P<amount>)"  # Where a formula starts.
_AT_MOST = (
    r"(?:(?:does|do|will) ?(?:not|n't) exceed|won't exceed|not exceeding|"
    r"(?:is |are |will be )?(?:at most|(?:no|not) (?:more|greater|larger) tha[nt]|"
    r"less than or equal to)|≤)"
)
_NO = r"(?:[Nn]o|without|n't (?:contain|have)|not (?:contain|have)|neither)(?: any)?"
_LOOPS = r"(?:[Ss]elf[- ]?)?loops?"
_REPEATS = r"(?:[Mm]ulti(?:ple)?|[Pp]arallel|duplicate|double)[- ]?(?:edge|road)s?"
_EITHER = rf"(?:{_LOOPS}|{_REPEATS})"
_BEFORE_GRAPH = r"(?=,? (?:\w+,? ){0,3}graph)"
_ORIGIN = r"(?:(?:English|Latin) )?"
_CASE = r"(?:(?:lower|upper)[- ]?(?:case)?|small|capital)"
_LETTERS = rf"{_ORIGIN}(?:letters?|characters?|alphabets?)(?: of (?:the )?\w+ alphabet)?"
_QUOTED = r"`[^`\s]`"
_SMALL = r"`?-?\d{1,9}`?"
_GLOSS = r"(?:(?!exactly|at least|at most|\bno )[^`]){1,70}"

# In this order: each takes its words away from those after it. `free` allows, and asks nothing.
_TRAITS = {
    "free": (
        r"not necessarily \w+(?: or \w+)?",
        rf"(?:may|can|might) (?:also )?(?:be|contain|have|exist) (?:{_EITHER}(?: and {_EITHER})?|"
        r"parallel(?: or opposite)?|disconnected|equal|empty|different|the same)"
        r"(?: between the same(?: pair of| two)? \w+)?",
        rf"{_EITHER}(?: and {_EITHER})? are (?:allowed|possible)",
        r"number of (?:distinct|different)",
    ),
    "tree": (
        r"(?:is|forms?|make|represents?|describes?|specifies) (?:an? )?(?:valid |rooted )?tree",
    ),
    "simple": (
        rf"{_NO} {_EITHER},? (?:n?or|and) (?:no )?{_EITHER}",
        rf"\bsimple{_BEFORE_GRAPH}|(?:(?<=graph is )|(?<=connected and ))simple",
    ),
    "no loops": (rf"{_NO} {_LOOPS}",),
    "no repeats": (
        rf"{_NO} {_REPEATS}",
        r"[Nn]o (?:unordered )?(?:edge|road|pair)(?: of \w+| [({][^(){}]{3,9}[)}])? (?:will )?"
        r"(?:appears?|occurs?|(?:is|be) (?:listed|given)) (?:twice|more than once)",
        r"[Ee]ach (?:edge|road|pair)(?: of \w+)? (?:is listed|is given|appears|occurs) "
        r"(?:exactly|at most|only) once",
        r"(?:at most|no more than) one \w+ (?:between|connecting) (?:any|each|every) "
        r"(?:pair|two)(?: of)? \w+",
    ),
    "connected": (
        rf"(?<!strongly )\bconnected{_BEFORE_GRAPH}|(?:(?<=graph is )|(?<= {{8}}and ))connected",
        r"(?:possible to|can) (?:get|reach|travel|go)(?: from| to)? (?:any|every|each) \w+ "
        r"(?:from|to) (?:any|every) other(?: \w+)?",
    ),
    "acyclic": (r"\bacyclic\b|\bDAG\b|(?:no|not contain(?: any)?) cycles",),
    "prime": (rf"{_OF}{_IS}prime", rf"\bprime (?:number |integer )?{_OF}"),
    "even": (rf"{_OF}(?:{_IS}even| mod 2 ?= ?0)", rf"\beven (?:number|integer)s? {_OF}"),
    "odd": (rf"{_OF}(?:{_IS}odd| mod 2 ?= ?1)", rf"\bodd (?:number|integer)s? {_OF}"),
    "multiple": (rf"{_OF}{_IS}(?:multiples? of|divisible by) {_AMOUNT}",),
    "divisor": (rf"{_OF}(?:{_IS}divisors? of| divides) {_AMOUNT}",),
    "positive": (rf"{_OF}{_IS}positive", rf"\bpositive(?={_NAMED})", r"\bpositive(?= integer)"),
    "unsigned": (rf"{_OF}{_IS}non-?negative", rf"\bnon-?negative(?={_NAMED})"),
    "string": (rf"{_OF}(?={_IS}(?:(?:non-?empty|binary|length-\w) )?strings?\b)",),
    "letter": (rf"{_OF}(?= is (?:an? (?:\w+ ){{0,2}}(?:letter|character)\b))",),
    "decimals": (
        rf"(?:at most|exactly|up to|no more than|with) {_AMOUNT}\w+ "
        r"(?:digits? after the decimal point|decimal (?:places?|digits?)|decimals)",
    ),
    "permutation": (
        r"\bpermutation(?: of (?:length \w\b|(?:the )?(?:integers |numbers )?(?:from )?"
        r"[({]?[01](?:,[ \d,]{0,20}… ?, ?| to )\w(?: ?- ?1)?[)}]?))?",
    ),
    "balanced": (r"(?:balanced|regular|correct) (?:bracket|parenthes[ie]s) (?:sequence|string)",),
    "rising": (r"strictly (?:increasing|ascending)(?: order)?",),
    "falling": (r"strictly (?:decreasing|descending)(?: order)?",),
    "descending": (
        r"(?:sorted in )?(?:non-?increasing|(?<!non-)\bdecreasing|descending)( order)?",
    ),
    "sorted": (
        r"(?:sorted in )?(?:non-?decreasing|increasing|ascending)(?: order)?",
        r"(?<=is |re )sorted",
    ),
    "distinct": (
        r"(?<=re |is |be )(?:all |pairwise |mutually )*(?:distinct|different|unique)\b(?! from)",
        r"(?:pairwise )?(?:distinct|different)(?= (?:\S+ ){0,2}(?:integers|numbers|strings))",
        r"(?:pairwise )?distinct(?= (?:\S+ )?\S*(?:points|pairs))",
        r"[Nn]o two \w+ (?:are (?:equal|identical|the same)|coincide|(?:are|lie|stand|have|share)"
        r"(?: at| in| on)? the same (?:position|location|point|spot|place|coordinates))",
    ),
    "marker": (
        rf"(?:exactly|precisely) {_AMOUNT}\w+ (?:\w+ ){{0,3}}`(?P<text>[^`\s])`",
        rf"`(?P<text>[^`\s])` (?:\w+ )?(?:appears|occurs) exactly {_AMOUNT}\w+(?: times)?",
    ),
    "some": (
        r"at least one (?:\w+ ){0,4}(?:[Tt]ype[ -]|`)(?P<text>\d\b|[^`\s]+(?=`))`?",
        r"`(?P<text>[^`\s])` (?:\w+ )?(?:appears|occurs) at least once",
    ),
    "length between": (
        rf"lengths? (?:of (?:\S+ )?)?(?:is |are )?(?:between|from) {_AMOUNT}",
        rf"(?:between|from) {_AMOUNT}(?=\d+ (and|to) [^a-z]{{1,20}} (\w+ ){{0,2}}(char|lett))",
    ),
    "length at most": (
        rf"lengths? (?:of (?:\S+ ){{0,2}})?{_AT_MOST} {_AMOUNT}",
        rf"(?:at most|no more than|up to) {_AMOUNT}(?=[^a-z]{{1,20}} (\w+ ){{0,2}}(char|lett))",
    ),
    "length": (
        rf"length[- ]{_AMOUNT}\w (?=string)",
        rf"(?:(?:of|has|have|with) (?:the |a )?length(?: of)?|length of {_ONE} is) {_AMOUNT}",
    ),
    "alphabet": (
        rf"(?:{_CASE}(?: (?:and|or) {_CASE})? {_LETTERS}|(?:English|Latin) letters?)"
        rf"(?:,? (?:and|or) (?:digits|{_QUOTED}))*",
        r"binary strings?|(?:of|only|a) digits?\b(?! in| after)",
        rf"{_QUOTED}(?:{_GLOSS}{_QUOTED})+",
    ),
    "between": (
        rf"{_OF}{_IS}(?:integers? |numbers? )?(?:between|from) {_AMOUNT}",
        rf"(?:(?<=integer )|(?<=integers )|(?<=number )|(?<=each ))(?:between|from) {_AMOUNT}",
    ),
    "at most": (rf"(?:(?<=integer )|(?<=integers )|(?<=each )|(?<=them )){_AT_MOST} {_AMOUNT}",),
}
TRAITS = tuple((kind, re.compile(each)) for kind, patterns in _TRAITS.items() for each in patterns)

SUM = re.compile(
    r"(?:\b\d+ ?≤ ?(?=∑))?(?:\b(?:[Ss]um|[Tt]otal)s?\b(?: of)?|∑) ?(?P<what>[^≤]{1,90}?)"
    r"(?: (?:over|for|in|across|among|on) (?:all|the|one|a|each)\b[\w ]{0,30}?)?"
    rf",? ?(?:both |each )?{_AT_MOST} ?"
)
UNEQUAL_ROWS = re.compile(
    rf"[({{] ?{SYMBOL}(?:, ?{SYMBOL}){{1,5}} ?[)}}] ?≠ ?[({{] ?[A-Za-z]_j[^()]{{1,40}}?[)}}]"
)
AMONG = re.compile(
    rf"{_OF}(?: ?∈ ?\{{ ?|{_IS}(?:either )?| ?= ?(?=\S+ or ))"
    rf"(?P<values>{_SMALL}(?:(?:, or |, ?| or (?:\S+ ?= ?)?){_SMALL}){{1,20}})(?![\d^])(?: ?\}})?"
)
CONDITION = re.compile(
    r"(?i)\b(if|unless|otherwise|when|subtask|in (the )?group|points? will|of (the )?tests)\b"
    r"(?! \(?i ?≠)|[≤<=][^,;()]{0,30} or [^,;()]{0,30}[≤<=]"
)
PROMISE = re.compile(r"(is|'s|are) guaranteed|(may|can) assume")
# What is said of "the sum of all a_i" or "at least one a_i" is not said of each.
INDIRECT = re.compile(r"(?i)\b(?:(?<!each )(?<!all )of(?: all| the){0,2}|one|some|no|two) $")
ABOUT_TEXT = re.compile(
    r"(?i)string|word|char|letter|bracket|parenthes|name|digit|text|consist|`.`"
)
GLOSS = re.compile(r"\b(denot|mean|indicat|represent|where|if\b)")
EXPLANATION = re.compile(
    r"(?i)denot|represent|describ|descript|indicat|mean|follow|format|test ?case|sets of input|"
    r"number of|(is|are) the|numbered|standard input|consists of|correspond|:$"
)
_ASIDE = re.compile(
    r"(?i)^\W*(time|memory) limit|^[\d.]+ ?(seconds?|s),? \d+ ?[mg]i?b\W*$|\b(32|64)-bit|"
    r"^note that .*(not bounded|no (\w+ )?(constraint|bound|limit)|may exceed)"
)
_CUE = re.compile(
    r"(?i)[≤<≥>=≠∈∑]|\b(at (most|least)|exactly(?! \S+ (\S+ )?(integer|number|char|line))|"
    r"precisely|exceed|no|none|never|always|not|cannot|distinct|different|unique|same|between \d|"
    r"less than|more than|greater|smaller|larger|sorted|ordered|exists?|connected graph|reach\w*|"
    r"possible to|valid|must|divisible|coprime|equal to|multiple of|divisor|sums? (up )?to)\b"
)
_PROPERTY = re.compile(
    r"\b(powers? of|palindrom\w+|primes?|even|odd|leading|"
    r"non-?zero|symmetric|alternating|primitive|coprime|planar|monotonic|distinct|sorted)\b"
)
_SHAPE = re.compile(r"\b(convex|polygon|\w*clockwise|collinear)\b")
# Where a sentence goes on to say what a value stands for.
_MEANING = re.compile(
    r"(—|\b(denot|represent|describ|indicat|mean|giv|tell|specif|correspond)(?!en)\w+|"
    r"(?<!and )(?<!then )\b(the|its|an? (?!single|line)\w+ (from|between|of))\b"
    r"(?! (first|second|third|fourth|last|next|only|following|input|\w-th))"
    r"|\b(how|where|for each)\b|(?<=[`)]):)[^(]*"
)
_FORMAT = re.compile(
    r"(line|row|word|name|digit|real|float|symbol|space|column|case|follow|come|hold|start|begin|"
    r"list|point|block|set|token|end)(s|ed|ing)?|first|second|third|fourth|fifth|sixth|last|final|"
    r"next|single|one|two|three|four|five|six|seven|eight|nine|ten|another|more|further|th|i|j|"
    r"subsequent|separated|blank|containing|floating|decimal|whole|exactly|just|on|as|from|file|"
    r"standard|this|they|which|you|will|can|may|assume|also|finally|after|multiple|several|data|"
    r"respectively|non|empty|nonempty|positive|negative|nonnegative|satisfying|such|namely|e|g|"
    r"operations?|events?|additional|constraints?|bracket|whose|z|without|\d+"
)
_BARE_LETTERS = re.compile(
    r"((?:consist\w* (?:only )?of|either|only) (?:only |the )?(?:characters |letters )?)"
    r"([^\s`](?:, [^\s`]){0,9},? (?:and|or) [^\s`](?=[,.]?(?: |$)))"
)
_FILLER = re.compile(
    r"a|all|an|and|any|are|at|be|both|by|(character|letter|integer|number|string|value|input)s?|"
    r"consist(s|ing)?|contains?|each|every|either|for|format|given|graph|guaranteed|has|have|holds|"
    r"implies|in|inclusive|is|it|of|only|or|quer(y|ies)|s|satisfies|sequence|that|the|there|these|"
    r"type|undirected|where|with|edges|does|do|elements|to|if|then|pairs?|test|cases?|array|them|"
    r"over|across|all|coordinates|points|words|names|vertices|matrix|form|within|same|set|specifies"
)


def _as_type(found: re.Match[str]) -> str:
    return f"of type {('first', 'second', 'third', 'fourth').index(found[1]) + 1}"


def _with_quotes(found: re.Match[str]) -> str:
    return found[1] + re.sub(r"(?<!\S)(\S)(?=[,.]?(?: |$))", r"`\1`", found[2])


def as_formulas(text: str) -> str:
    if re.search("string|character|letter", text):  # Pasting loses the typeface of letters.
        text = _BARE_LETTERS.sub(_with_quotes, text)
    text = re.sub(r"of the (first|second|third|fourth) (?:type|kind)", _as_type, text)
    text = re.sub(r"∑(?:[_^](?:\{[^{}]*\}|\w)){1,2}", "∑ ", text)
    text = re.sub(r" ?= ?(?:\\pm|±) ?(\d+)", r" ∈ {-\1, \1}", text)
    text = re.sub(rf"(?<!of )({_ONE}) {_AT_MOST}(?<!≤) (?=[\d-]|{SYMBOL})", r"\1 ≤ ", text)
    return re.sub(rf"({_ONE}) is at least (?=[\d-]|{SYMBOL})", r"\1 ≥ ", text)


def is_aside(text: str) -> bool:
    """Whether it is about time, memory or integer types."""
    return bool(_ASIDE.search(text)) and not re.search("[≤<]", text)


def is_filler(text: str) -> bool:
    """Whether nothing is left in it that could constrain an input."""
    text = re.sub(rf"type \d|`\w+ [^`]*`|{_ONE}", " ", text)
    return all(map(_FILLER.fullmatch, re.findall(r"[^\W_]+|[≤<≥>=≠∈∑`]", text.lower())))


def may_constrain(text: str) -> bool:
    """For a sentence that has another purpose too."""
    _, promise, promised = text.partition("guarantee")
    # After a dash, words such as "distinct" only say what a number stands for.
    bare = re.sub(r"— the [^≤<≥>≠;]*$", "", text)
    return bool(
        _CUE.search(bare)
        or _PROPERTY.search(bare)
        or _SHAPE.search(text)
        or (promise and not is_filler(promised))
    )


def qualifies_the_given(text: str) -> bool:
    """For the legend: as in "You are given a convex polygon"."""
    given = re.search(r"\b[Gg]iven\b((?!(?i:print|output|find|count|compute|calculate)).)*", text)
    return bool(given and (_PROPERTY.search(given[0]) or _SHAPE.search(given[0])))


def is_only_format(text: str) -> bool:
    """Whether all its words tell lines, or what their values stand for."""
    words = re.findall(r"[^\W_]+", re.sub(rf"`[^`]*`|{_ONE}", " ", _MEANING.sub(" ", text)).lower())
    return all(_FORMAT.fullmatch(word) or _FILLER.fullmatch(word) for word in words)


def letters_in(phrase: str) -> str:
    """The alphabet that a phrase names."""
    quoted = re.findall(r"`(.)`", phrase)
    if phrase.startswith("`"):
        is_range = len(quoted) == 2 and re.search("`( to | ?[-—] ?| through )`", phrase)
        return "-".join(quoted) if is_range else alphabet_of(quoted)
    sorts = {"lower|small": "a-z", "upper|capital": "A-Z", "digit": "0-9", "binary": "01"}
    ranges = "".join(letters for words, letters in sorts.items() if re.search(words, phrase))
    return (ranges or "a-zA-Z") + alphabet_of(quoted)
