"""The names of units, and the unit that each stands for.

pint would put any prefix before any of its symbols, and so read `cfm` as a centifermi. Here a
symbol counts only if it is listed, and takes only the prefixes listed with it. A name that is
spelled out, such as `kilowatt_hour` or `imperial_gallons`, means what it says and is left to pint.
"""
# ruff: noqa: RUF001 (symbols that look alike are listed on purpose)

import math
import re
from collections.abc import Iterator
from functools import cache
from typing import Any, Final

from trnpy.component.common_units import COMMON_UNITS

Dimension = tuple[float, ...]

# The last is an amount of gas. It converts to nothing else, least of all to a volume.
BASE_SYMBOLS: Final = ("kg", "m", "s", "K", "A", "mol", "cd", "deg", "Nm3")
_PINT_BASE_UNITS: Final = ("kilogram", "meter", "second", "kelvin", "ampere", "mole", "candela")


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _expand_keys(table: dict[str, Any]) -> dict[str, Any]:
    """Return a table with a key for each of the names that spaces separate in the given keys."""
    return {name: value for names, value in table.items() for name in names.split()}


_PREFIXES: Final = {
    **{"p": 1e-12, "n": 1e-9, "u": 1e-6, "µ": 1e-6, "μ": 1e-6, "m": 1e-3, "c": 1e-2, "d": 0.1},
    **{"da": 10.0, "h": 1e2, "k": 1e3, "M": 1e6, "G": 1e9, "T": 1e12, "P": 1e15, "E": 1e18},
}
_SMALL: Final = "n u µ μ m"
_TAKES_PREFIXES: Final[dict[str, str]] = _expand_keys(
    {
        "W Wh J": f"p {_SMALL} k M G T P E",
        "V A Ah VA ohm Ω Ω Hz eV": f"p {_SMALL} k M G T",
        "m": f"{_SMALL} c d da h k",
        "g": f"p {_SMALL} c d da h k M G T P",
        "L l": f"{_SMALL} c d h k M G",
        "Pa N": f"{_SMALL} d da h k M G",
        "s": f"p {_SMALL} k M G",
        "sec rad sr H T Wb Gy Sv torr": _SMALL,
        "C F": f"p {_SMALL}",
        "S": f"{_SMALL} d k M",
        "K": "u µ μ m",
        "mol bar lx lux lm cd Bq": f"{_SMALL} k M",
        "t": "d k M G",
        "toe cal": "k M G",
        "gal psi ha": "k M",
        "Btu BTU lb lbf ft": "k",
        "P St": "m c",
    }
)
# Symbols that pint reads as an engineer does. Longer names need no listing.
_SYMBOLS: Final = _names(
    "m s sec A amp cd g mol K rad deg gon sr pi π ppm ‰ Å nmi t min h hr d day ha are l L ℓ cc "
    "Hz rpm rps kn mph MPH kph KPH mps fps N dyn kgf gf tf lbf ozf kip pdl J erg Wh eV cal Btu "
    "BTU thm toe W VA hp Pa bar atm at psi ksi P St kat Bq Gy Sv PSH Ly nit lm lx lux Ah V "
    "ohm Ω \N{OHM SIGN} mho S Wb in ft yd mi gal qt pt oz lb cwt bu g_n k_B N_A σ amu Da au LMH "
    "rod cup tsp Ci Oe rem bit C F H T kt gr ton"
)
_IN_PINT: Final = {"%": "percent", "year": "common_year"}  # pint's year has 365.25 days
_MIN_WORD_LENGTH: Final = 4
_SPELLED_PREFIX: Final = re.compile(
    "pico|nano|micro|milli|centi|deci|deca|deka|hecto|kilo|mega|giga|tera|peta|exa|k|"
)
# Words that pint has in a sense which no deck means. Its month is in no calendar.
_EXCLUDED_WORDS: Final = _names(
    "alpha gamma lambda zeta grad grade quarter point section bag pixel slpm month cycle"
)

# Units of the trades, each defined as a number and another unit.
TRADE_UNITS: Final[dict[str, tuple[float, str]]] = _expand_keys(
    {
        "a y yr yrs years annum": (1, "year"),
        "twelfth_year": (1 / 12, "year"),
        "wk weeks": (7, "d"),
        "days": (1, "d"),
        "hrs": (1, "h"),
        "mins": (1, "min"),
        "secs": (1, "s"),
        "° º degs": (1, "deg"),
        "rads": (1, "rad"),
        "pct": (1, "%"),
        "ppb": (1e-3, "ppm"),
        "degK Kelvin": (1, "K"),
        "sqm qm": (1, "m2"),
        "sqft sf": (1, "ft2"),
        "cbm": (1, "m3"),
        "ccm": (1, "cm3"),
        "cuft cf": (1, "ft3"),
        "ccf CCF Ccf": (100, "ft3"),
        "Mcf MCF mcf": (1e3, "ft3"),
        "MMcf MMCF": (1e6, "ft3"),
        "ltr ltrs Ltr": (1, "L"),
        "gals USgal": (1, "gal"),
        "bbl barrel barrels": (42, "gal"),
        "NL Nl": (1e-3, "Nm3"),
        "kgs": (1, "kg"),
        "lbs lbm": (1, "lb"),
        "pcf": (1, "lb/ft3"),
        "kmh kmph": (1, "km/h"),
        "kn": (1, "knot"),  # which pint 0.24 lacks
        "kts": (1, "knot"),
        "fpm": (1, "ft/min"),
        "cfs": (1, "ft3/s"),
        "cfm": (1, "ft3/min"),
        "cfh": (1, "ft3/h"),
        "cmh": (1, "m3/h"),
        "lps": (1, "L/s"),
        "lpm": (1, "L/min"),
        "lph": (1, "L/h"),
        "lpd": (1, "L/d"),
        "gpm": (1, "gal/min"),
        "igpm": (1, "imperial_gallon/min"),
        "gph": (1, "gal/h"),
        "gpd": (1, "gal/d"),
        "mgd MGD": (1e6, "gal/d"),
        "tph": (1, "t/h"),
        "tpd": (1, "t/d"),
        "tpa tpy": (1, "t/year"),
        "ach": (1, "1/h"),
        "Nm": (1, "N m"),
        "kNm": (1, "kN m"),
        "kp": (1, "kgf"),
        "Ns": (1, "N s"),
        "As": (1, "A s"),
        "mAs": (1, "mA s"),
        "Pas": (1, "Pa s"),
        "mPas": (1, "mPa s"),
        "Ws": (1, "J"),
        "kWs": (1, "kJ"),
        "MWs": (1, "MJ"),
        "Whr": (1, "Wh"),
        "kWhr kWhs": (1, "kWh"),
        "MWhr MWhs": (1, "MWh"),
        "kVAh": (1, "kWh"),
        "Kh": (1, "K h"),
        "Kd": (1, "K d"),
        "Btus BTUs": (1, "Btu"),
        "MMBtu": (1e6, "Btu"),
        "Dth": (10, "therm"),
        "kgoe": (1e-3, "toe"),
        "Btuh": (1, "Btu/h"),
        "MBH kBtuh": (1e3, "Btu/h"),
        "MMBH": (1e6, "Btu/h"),
        "TR RT": (1, "refrigeration_ton"),
        "TRh RTh": (1, "refrigeration_ton h"),
        "PS CV": (1, "metric_horsepower"),
        "HP": (1, "hp"),
        "Ohm Ohms": (1, "ohm"),
        "Ωm \N{OHM SIGN}m": (1, "ohm m"),
        "kOhm": (1, "kohm"),
        "mOhm": (1, "mohm"),
        "bars bara": (1, "bar"),
        "mbara": (1, "mbar"),
        "psia": (1, "psi"),
        "psf": (1, "lbf/ft2"),
        "ata": (1, "at"),
        "Torr": (1, "torr"),
        # Columns of water at 1000 kg/m3 and of mercury at 0 degC, under standard gravity.
        "mH2O": (9806.65, "Pa"),
        "cmH2O": (1e-2, "mH2O"),
        "mmH2O": (1e-3, "mH2O"),
        "inH2O iwc iwg": (0.0254, "mH2O"),
        "ftH2O": (0.3048, "mH2O"),
        "pond": (9.80665e-3, "N"),  # pint 0.24 takes it for the kilopond
        "kilopond": (9.80665, "N"),
        "mHg": (13.5951, "mH2O"),  # pint 0.24 takes it for a density
        "mmHg": (1e-3, "mHg"),
        "cmHg": (1e-2, "mHg"),
    }
)
# These mean one thing in whatever case they are typed. With a prefix m or M, the case matters.
_ANY_CASE: Final = {
    name.lower(): name
    for name in _names(
        "W Wh kW kWh GW GWh TWh kJ GJ kg kPa hPa kV kVA Btu kBtu MMBtu Btuh MBH kcal Gcal bar psi "
        "psia cfm cfh cmh fpm gpm gph lpm lph lps tph rpm ach min hr sec gal lb lbs ft"
    )
} | {"Mw": "MW", "Mwh": "MWh", "MWH": "MWh", "Mpa": "MPa", "MPA": "MPa"}

_GAUGE: Final = (
    "is a pressure above the atmosphere's. Write a difference of pressures in {0}, and an "
    "absolute pressure as a sum, such as 2 {0} + 1 atm."
)
_STANDARD_GAS: Final = (
    "is gas at a standard state, which may be 0, 15 or 20 degC or 60 degF. Give its mass, its "
    "real volume, or Nm3 for 0 degC and 1 atm."
)
AMBIGUOUS_NAMES: Final[dict[str, str]] = _expand_keys(
    {
        "MBtu MBTU mBtu mBTU mbtu Mbtu MBtuh": (
            "is a thousand Btu to some and a million to others. Write kBtu or MMBtu."
        ),
        "Mlb Mlbs mlb": "is a thousand pounds to some and a million to others. Write klb or lb.",
        "mt MT": "may be a metric ton or a million of them. Write t or Mt.",
        "kton ktons Mton Mtons": "may be metric or short. Write kilotonne, Mt or short_ton.",
        "mw mwh": "may start with milli or with mega. Write MW or MWh, or milliwatt.",
        "mWs": "may be metres of water or milliwatt seconds. Write mWS or mJ.",
        "Mm": "may be a millimetre or a megametre. Write mm or km.",
        "Km KM": "may be a kilometre or kelvin metres. Write km or K m.",
        "ly": "may be a langley or a light year. Write Ly or langley.",
        "grad Grad": "may be a degree of angle, of temperature, or a gon. Write deg, degC or gon.",
        "Mm3": "may be a thousand or a million cubic metres. Write the number out, in m3.",
        "nm3": "may be a normal cubic metre or a cubic nanometre. Write Nm3 for the gas.",
        "Sm3 sm3 scm scf SCF scfm SCFM scfh SCFH slm slpm SLPM sccm": _STANDARD_GAS,
        "barg mbarg": _GAUGE.format("bar"),
        "psig PSIG": _GAUGE.format("psi"),
        "kPag": _GAUGE.format("kPa"),
        "atü": _GAUGE.format("at"),
        "pa": "may be a pascal or 'per annum'. Write Pa or /year.",
        "bhp BHP": "may be brake or boiler horsepower. Write hp or boiler_horsepower.",
        "mil mils": "may be a million, a millilitre or 0.001 inch. Write 1e6, mL or thou.",
        "mo month months": "has no fixed length. Write days, such as 30 d, or twelfths of a year.",
        "am pm AM PM": "is not read. Write a time of day as 18:00.",
        "k": "may be a kelvin or a thousand. Write K, or the number in full.",
        "M": "may be a metre or a million. Write m, or the number in full.",
        "R": "may be degrees Rankine or a thermal resistance. Write degR or h ft2 degF/Btu.",
        "c": "may be degrees Celsius or a cent. Write degC or ct.",
        "Rp": "may be the Swiss Rappen or the rupiah. Write Rappen or IDR.",
        "cycle cycles": "may be a count or a turn. Write a count without a unit, or revolution.",
    }
)

# These are right in some decks and a mistake in others, so they are read with a warning.
DOUBTFUL_NAMES: Final[dict[str, str]] = _expand_keys(
    {
        "ton tons": (
            "is read as the short ton of 907 kg. Write t for 1000 kg, TR for a ton of "
            "refrigeration, or short_ton."
        ),
        "kt": "is read as a knot. Write kilotonne for 1000 t, or kn.",
        "gr": "is read as a grain of 0.065 g. Write g for a gram, or grain.",
        "mW": "is read as a thousandth of a watt. Write MW for a million, or milliwatt.",
        "mWh": "is read as a thousandth of a Wh. Write MWh for a million, or milliwatt_hour.",
        "mJ": "is read as a thousandth of a joule. Write MJ for a million, or millijoule.",
        "C": "is read as a coulomb. For a temperature write degC, or else coulomb.",
        "F": "is read as a farad. For a temperature write degF, or else farad.",
        "H": "is read as a henry. Write h for an hour, or henry.",
        "T": "is read as a tesla. Write t for 1000 kg, or tesla.",
    }
)

# Spellings with a space, a digit or a remark in them, and the name that each stands for.
_PHRASES: Final = [
    (re.compile(rf"(?:{pattern})(?![^\W_]|\.[^\W\d]\w)"), name)
    for pattern, name in (
        (r"(?:[°º˚] ?|[dD]eg(?:rees?)?[ _.]?)[Cc](?:elsius)?|℃|oC|[cC]elsius", "degC"),
        (r"(?:[°º˚] ?|[dD]eg(?:rees?)?[ _.]?)F(?:ahrenheit)?|℉|[fF]ahrenheit", "degF"),
        (r"(?:[°º˚] ?|[dD]eg(?:rees?)?[ _.]?)K(?:elvin)?", "K"),
        (r"(?:[°º˚] ?|[dD]eg(?:rees?)?[ _.]?)R(?:ankine)?", "degR"),
        (r"(Nm|Sm|sm|nm|Mm)(?:\^?3|\*\*3|³)", r"\g<1>3"),
        (r"m(?:3|³)(?:N|n|\([Nn]\))", "Nm3"),
        (r"([cm]?m|in|ft)(?:\.? |_)?(?:H[2₂]O|WS|[wW]\.?[cCgG]\.?|Aq)", r"\1H2O"),
        (r"(m?m)(?:CE|ca)", r"\1H2O"),
        (r"(?:wt|vol)\.?-? ?%|% ?(?:wt|vol|RH|rh|rF)", "%"),
        (r"([cm]?m|in) ?Hg", r"\1Hg"),
        (r"(m?bar|psi|kPa)(?:[ _]g| ?\(g\))", r"\1g"),
        (r"(m?bar|psi|kPa)(?:[ _](?:a|abs)| ?\((?:a|abs)\))", r"\1"),
        # A suffix for the kind of power or energy does not change its size.
        (r"([kKMGT]?[Ww]h?|[kMGT]J)(?:[ _]?(?:th|el?|p|peak|ac|dc|AC|DC)|_?[tc])", r"\1"),
        (r"([kMGT]?Wh?|[kMGT]J) ?\((?:th|el?|p|ac|dc|AC|DC)\)", r"\1"),
        (r"(k?V)[ _]?(?:ac|dc|AC|DC)", r"\1"),
        (r"(k?g|M?t)[ _]?(?:CO[2₂](?:-?eq?)?|H[2₂]O?)", r"\1"),
        (r"sq\.? ?(m|ft)", r"sq\1"),
        (r"cu\.? ?ft", "cuft"),
    )
]
_ANY_PHRASE: Final = re.compile("|".join(pattern.pattern for pattern, _ in _PHRASES))


def match_phrase(text: str, start: int) -> tuple[str, int] | None:
    """Return the unit name for a trade spelling that begins at `start`, and where that ends."""
    for pattern, name in _PHRASES if _ANY_PHRASE.match(text, start) else ():
        if found := pattern.match(text, start):
            return found.expand(name) if "\\" in name else name, found.end()
    return None


def normalize_case(name: str) -> str:
    """Return the usual spelling of a name whose case does not matter, such as `kWh` for `KWH`."""
    return _ANY_CASE.get(name) or _ANY_CASE.get(name.lower(), name)


@cache
def lookup_standard_unit(name: str) -> tuple[float, Dimension] | None:
    """Return the scale and dimension of a listed symbol, with or without a prefix, or of a word."""
    if name in COMMON_UNITS:
        scale, powers = COMMON_UNITS[name]
        return scale, tuple(float(powers.get(symbol, 0)) for symbol in BASE_SYMBOLS)
    if name in _SYMBOLS:
        return lookup_in_pint(name)
    for prefix, factor in _PREFIXES.items():
        symbol = name.removeprefix(prefix)
        if symbol != name and prefix in _TAKES_PREFIXES.get(symbol, "").split():
            meaning = lookup_standard_unit(symbol)
            return meaning and (float(f"{factor * meaning[0]:.15g}"), meaning[1])
    return next(filter(None, map(lookup_in_pint, _spelled_out(name))), None)


def _spelled_out(name: str) -> Iterator[str]:
    """Yield the names in pint that a word may stand for, as a plural or with a capital."""
    if len(name) < _MIN_WORD_LENGTH - 1 or name in _EXCLUDED_WORDS:
        return
    plain = name.lower() if name.istitle() else name
    for word in dict.fromkeys((name, plain, name.removesuffix("s"), plain.removesuffix("s"))):
        prefix = _SPELLED_PREFIX.match(word)
        assert prefix is not None
        for stem in (word, word[prefix.end() :]):
            is_word = len(stem) >= _MIN_WORD_LENGTH
            is_short_word = stem in ("bar", "ohm", "amp", "ton", "day", "lux")
            if (is_word or is_short_word) and stem not in _EXCLUDED_WORDS and stem in _pint()[1]:
                yield word


def lookup_in_pint(name: str) -> tuple[float, Dimension] | None:
    """Return the scale and the dimension that pint gives a name."""
    import pint

    registry, _ = _pint()
    try:
        unit = registry.Unit(registry.get_name(_IN_PINT.get(name, name)))
        if registry.Quantity(0.0, unit).to_base_units().magnitude != 0:
            return None  # another spelling of an offset or logarithmic scale
        base = registry.Quantity(1.0, unit).to_base_units()
    except pint.PintError:
        return None
    powers = dict(base.unit_items())
    angle = float(powers.get("radian", 0))
    dimension = (*(float(powers.get(each, 0)) for each in _PINT_BASE_UNITS), angle, 0.0)
    return float(f"{base.magnitude * math.degrees(1) ** angle:.15g}"), dimension


@cache
def _pint() -> tuple[Any, frozenset[str]]:
    """Return pint's registry, and the names in it before it has made any with a prefix."""
    import pint

    registry: Any = pint.UnitRegistry()
    return registry, frozenset(registry)
