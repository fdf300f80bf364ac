"""The ways in which statements word their constraints."""

import re

from judge.inputs.description.printer import alphabet_of
from judge.inputs.statement.formulas import SYMBOL

_ONE = rf"(?<![\w'`]){SYMBOL}"
_OF = rf"(?P<of>{_ONE}(?:(?:, and |, ?| and | ?… ?,? ?){{1,2}}{SYMBOL}){{0,9}})"
_IS = r" (?:is|are) (?:all |both |each |always |guaranteed to be )?(?:an? )?"
_AT_MOST = (
    r"(?:(?:does|do|will) ?(?:not|n't) exceed|won't exceed|not exceeding|"
    r"(?:is |are |will be )?(?:at most|(?:no|not) (?:more|greater|larger) than|"
    r"less than or equal to)|≤)"
)
_NO = r"(?:no|without|n't (?:contain|have)|not (?:contain|have)|neither)(?: any)?"
_LOOPS, _REPEATS = r"(?:self[- ]?)?loops?", r"(?:multi(?:ple)?|parallel|duplicate|double)[- ]?(?:edge|road)s?"
_EITHER = rf"(?:{_LOOPS}|{_REPEATS})"
_LETTERS = r"(?:(?:English|Latin) )?(?:letters?|characters?|alphabets?)(?: of (?:the )?\w+ alphabet)?"
_CASE = r"(?:lower|upper)[- ]?(?:case)?|small|capital"
_QUOTED = r"`[^`\s]`"
_AMOUNT = r"(?P<amount>)"

# In this order: each takes its words away from those after it. `free` allows, and asks nothing.
_TRAITS = (
    ("free", r"not necessarily (?:\w+)(?: or \w+)?|(?:an? )?(?:single|only) (?:input )?line|"
     rf"(?:may|can|might) (?:be|contain|have|exist) (?:{_EITHER}(?:,? (?:and|or) {_EITHER})?|"
     r"parallel(?: or opposite)?|disconnected|equal|empty)|number of (?:distinct|different)"),
    ("tree", r"(?:\(\S+, ?\S+\) |graph |edges )(?:is|forms?|make|represents?|describes?) (?:an? )?(?:valid )?tree"),
    ("no loops", rf"{_NO} {_LOOPS}(?!,? (?:n?or|and) )"),
    ("no repeats", rf"{_NO} {_REPEATS}(?!,? (?:n?or|and) {_LOOPS})|[Nn]o edge appears twice|"
     r"at most one \w+ (?:between|connecting) (?:any|each|every) (?:pair|two)(?: of)? \w+"),
    ("simple", rf"{_NO} {_EITHER},? (?:n?or|and) (?:no )?{_EITHER}|"
     r"\bsimple(?=,? (?:\w+,? ){0,3}graph)|(?<=graph is )simple|(?<=connected and )simple"),
    ("connected", r"(?<!strongly )\bconnected(?=,? (?:\w+,? ){0,3}graph)|(?<=graph is )connected|"
     r"(?:(?<=simple and )|(?<=is\s{8}and ))connected"),
    ("acyclic", r"\bacyclic\b|\bDAG\b|(?:no|not contain(?: any)?) cycles"),
    ("prime", rf"{_OF}{_IS}prime(?: numbers?)?"),
    ("prime", rf"prime (?:number |integer )?{_OF}"),
    ("even", rf"{_OF}(?:{_IS}even| mod 2 ?= ?0)"),
    ("even", rf"even (?:number|integer)s? {_OF}"),
    ("odd", rf"{_OF}(?:{_IS}odd| mod 2 ?= ?1)"),
    ("odd", rf"odd (?:number|integer)s? {_OF}"),
    ("multiple", rf"{_OF}{_IS}(?:multiples? of|divisible by) {_AMOUNT}"),
    ("divisor", rf"{_OF}(?:{_IS}divisors? of| divides) {_AMOUNT}"),
    ("positive", rf"{_OF}{_IS}positive"),
    ("decimals", rf"(?:at most|exactly|up to|no more than|with) {_AMOUNT}\w+ (?:digits? after the "
     r"decimal point|decimal (?:places?|digits?)|decimals)"),
    ("permutation", r"\bpermutation(?: of (?:length \w|(?:the )?(?:integers |numbers )?(?:from )?"
     r"[({]?[01](?:,[ \d,]*… ?, ?| to )\w(?: ?- ?1)?[)}]?))?"),
    ("balanced", r"(?:balanced|regular|correct|valid) (?:bracket|parenthes[ie]s) (?:sequence|string)"),
    ("rising", r"strictly (?:increasing|ascending)(?: order)?"),
    ("falling", r"strictly (?:decreasing|descending)(?: order)?"),
    ("descending", r"(?:sorted )?(?:in )?(?:non-?increasing|(?<!non-)\bdecreasing|descending)(?: order)?"),
    ("sorted", r"(?:sorted )?(?:in )?(?:non-?decreasing|increasing|ascending)(?: order)?|(?<=is |re )sorted"),
    ("distinct", r"(?:(?<=are )|(?<=is )|(?<=be ))(?:all |pairwise |mutually )*(?:distinct|different|unique)"
     r"(?! from)|(?:pairwise )?(?:distinct|different)(?= (?:\S+ ){0,2}(?:integers|numbers|strings))"),
    ("marker", rf"(?:exactly|precisely) {_AMOUNT}\w+ (?:\w+ ){{0,2}}(?:of )?`(?P<text>[^`\s])`"),
    ("marker", rf"`(?P<text>[^`\s])` (?:\w+ )?(?:appears|occurs) exactly {_AMOUNT}\w+(?: times)?"),
    ("length from", rf"lengths? (?:of \S+ )?(?:is |are )?(?:between|from) {_AMOUNT}"),
    ("length at most", rf"lengths? (?:of (?:\S+ ){{1,2}})?{_AT_MOST} {_AMOUNT}"),
    ("length at most", rf"(?:at most|no more than|up to) {_AMOUNT}(?=[^a-z]+ (?:\w+ ){{0,2}}(?:char|lett))"),
    ("length", rf"length[- ]{_AMOUNT}\w (?=string)"),
    ("length", rf"(?:(?:strings?|words?|{_ONE}),? (?:each )?(?:of|has|have|with) length|"
     rf"length of {_ONE} is) {_AMOUNT}"),
    ("alphabet", rf"(?:(?:{_CASE})(?: (?:and|or) (?:{_CASE}))? {_LETTERS}|(?:English|Latin) letters?)"
     rf"(?:,? (?:and|or) (?:digits|{_QUOTED}))*|binary strings?|(?:of|only|a) digits?\b|"
     rf"{_QUOTED}(?:,? (?:\(?\w+ ){{0,2}}|, ?| ?[-—] ?){_QUOTED}(?:,? (?:and |or )?{_QUOTED})*"),
    ("between", rf"{_OF}{_IS}(?:integers? |numbers? )?(?:between|from) {_AMOUNT}"),
    ("between", rf"(?:(?<=integer )|(?<=integers )|(?<=each ))(?:between|from) {_AMOUNT}"),
)  # fmt: skip
TRAITS = tuple((kind, re.compile(pattern)) for kind, pattern in _TRAITS)

SUM = re.compile(
    r"(?:[^\s(]+ ?≤ ?(?=∑))?(?:\b(?:[Ss]um|[Tt]otal)s?\b(?: of)?|∑) ?(?P<what>[^≤]{1,90}?)"
    r"(?: (?:over|for|in|across|among|on) (?:all|the|one|a|each)\b[\w ]{0,30}?)?"
    rf",? ?(?:both |each )?{_AT_MOST} ?"
)
UNEQUAL_ROWS = re.compile(
    rf"[({{] ?{SYMBOL}(?:, ?{SYMBOL}){{1,5}} ?[)}}] ?≠ ?[({{] ?[A-Za-z]_j[^()]{{1,40}}?[)}}]"
)
AMONG = re.compile(
    rf"{_OF}(?: ?∈ ?\{{ ?|{_IS}(?:either )?)(?P<values>-?\d{{1,9}}(?:(?:, or |, ?| or )-?\d{{1,9}})+)(?: ?\}})?"
)
CONDITION = re.compile(r"(?i)\b(if|unless|otherwise|when)\b(?! \(?i ?≠)|[≤<=][^,;()]* or [^,;()]*[≤<=]")
CUE = re.compile(
    r"[≤<≥>≠∈∑]|(?i:\b(at (most|least)|exactly(?! \S+ (\S+ )?(integer|number|char|line))|precisely|"
    r"exceed|no|none|never|always|not|cannot|distinct|different|unique|same|between \d|"
    r"less than|more than|greater|smaller|larger|sorted|ordered|exists?|connected|reach\w*|"
    r"possible|valid|must|divisible|coprime|equal to)\b)|guarantee(?!d that[\s,.]*(the|all|and|[\s,.]|"
    r"given|graph|is|are|values?|of|\w(_\w)?\b|both)*$)"
)
EXPLANATION = re.compile(
    r"(?i)denot|represent|describ|descript|indicat|mean|follow|format|test ?case|sets of input|"
    r"number of|(is|are) the|numbered|standard input|consists of|correspond|:$"
)
_FILLER = frozenset(
    "a all an and any are at be both by character characters consist consisting consists each "  # noqa: SIM905
    "every either for format given graph guaranteed has have holds implies in inclusive input inputs "
    "integer integers is it letter letters number numbers of only or queries query s satisfies sequence "
    "string strings that the there type undirected value values where with contain contains "
    "edges does do elements to if then pair pairs test case cases".split()
)


def as_formulas(text: str) -> str:
    text = re.sub(rf"(?<!of )({_ONE}) {_AT_MOST}(?<!≤) (?=[\d-]|{SYMBOL})", r"\1 ≤ ", text)
    return re.sub(rf"({_ONE}) is at least (?=[\d-]|{SYMBOL})", r"\1 ≥ ", text)


def is_filler(text: str) -> bool:
    """Whether nothing is left in it that could constrain an input."""
    text = re.sub(rf"type \d|`\w+ [^`]*`|{_ONE}", " ", text)
    words = re.findall(r"[^\W_]+|[≤<≥>=≠∈∑`]", text.lower())
    return _FILLER.issuperset(words)


def letters_in(phrase: str) -> str:
    """The alphabet that a phrase names."""
    sorts = {"lower|small": "a-z", "upper|capital": "A-Z", "digit": "0-9", "binary": "01"}
    ranges = "".join(letters for words, letters in sorts.items() if re.search(words, phrase))
    if not ranges and re.match("English|Latin", phrase):
        ranges = "a-zA-Z"
    quoted = re.findall(r"`(.)`", phrase)
    if len(quoted) == 2 and re.search("`( to | ?[-—] ?| through )`", phrase) and not ranges:
        return "-".join(quoted)
    return ranges + alphabet_of(quoted)
