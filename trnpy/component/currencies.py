"""Currencies. Money is a plain number, whose currency is tracked only to keep two from mixing."""

import re
from typing import Final

Currency = tuple[tuple[str, float], ...]  # names with their powers: two in a rate of exchange

_DOLLARS: Final = "USD CAD AUD NZD SGD HKD TWD NAD JMD MXN CLP ARS UYU BRL"
_CROWNS: Final = "SEK NOK DKK ISK"
# Codes of ISO 4217. COP is left out, since engineers mean something else by it.
_CODES: Final = frozenset(
    f"{_DOLLARS} {_CROWNS} EUR GBP CHF PLN CZK HUF RON BGN RSD BAM MKD MDL UAH RUB TRY GEL KZT "
    "UZS JPY CNY KRW INR PKR BDT LKR NPR IDR MYR PHP THB VND ILS JOD AED SAR QAR KWD OMR BHD IRR "
    "EGP MAD TND DZD ZAR NGN GHS KES TZS UGX ETB ZMW XOF XAF PEN BOB CRC DOP".split()
)
_SIGNS: Final = {
    **dict.fromkeys(("€", "Euro", "euro", "Euros", "euros", "Eur", "eur"), "EUR"),
    **dict.fromkeys(("$", "dollar", "dollars"), "$"),
    **{"US$": "USD", "usd": "USD", "A$": "AUD", "C$": "CAD", "NZ$": "NZD", "R$": "BRL"},
    **{"£": "GBP", "¥": "¥", "₹": "INR", "₩": "KRW", "zł": "PLN", "Kč": "CZK", "RMB": "CNY"},
    "kr": "kr",
}
# A sign that several currencies share goes with any of them.
_SHARED_SIGNS: Final = {"$": _DOLLARS.split(), "kr": _CROWNS.split(), "¥": ["JPY", "CNY"]}
_HUNDREDTHS: Final = {
    **dict.fromkeys(("ct", "cts", "Ct", "cent", "cents", "Cent", "¢"), ""),
    **dict.fromkeys(("€ct", "€c", "c€", "ct€", "EURct", "ctEUR", "cEUR", "eurocent"), "EUR"),
    **dict.fromkeys(("öre", "øre"), "kr"),
    **{"pence": "GBP", "Rappen": "CHF"},
}
_MULTIPLES: Final = {"k": 1e3, "M": 1e6}

# These stand for money only at the start of a price, as in 30 c/kWh.
SHORT_COINS: Final = {"c": "cent", "p": "pence"}
CURRENCY_SIGN: Final = re.compile(r"(?:US|NZ|[ACRkM])?\$|(?:ct|[ckM])?€(?:ct?)?|[kM]?[£¥₹₩]|¢")


def parse_money(name: str) -> tuple[float, str] | None:
    """Return the value of a unit of money in its currency, and that currency. A cent has none."""
    if name in _HUNDREDTHS:
        return 0.01, _HUNDREDTHS[name]
    for scale, rest in ((1.0, name), (_MULTIPLES.get(name[:1]), name[1:])):
        if scale and (rest in _CODES or rest in _SIGNS):
            return scale, _SIGNS.get(rest, rest)
    return None


def multiply_currencies(first: Currency, second: Currency, power: float = 1.0) -> Currency:
    """Return the currency of `first * second ** power`."""
    powers = dict(first)
    for name, own in second:
        name = next((each for each in powers if is_same_currency(each, name)), name)
        powers[name] = powers.get(name, 0.0) + own * power
    return tuple(sorted((name, each) for name, each in powers.items() if each))


def currency_names(currency: Currency) -> list[str]:
    """Return the currencies of an amount. A plain amount times a rate in EUR/USD is in EUR."""
    return [name for name, power in currency if power > 0] or [name for name, _ in currency]


def is_same_currency(first: str, second: str) -> bool:
    """Return whether two names may stand for one currency."""
    return (
        first == second
        or first in _SHARED_SIGNS.get(second, ())
        or second in _SHARED_SIGNS.get(first, ())
    )


def describe_currency_mismatch(names: list[str]) -> str:
    """Return an error message if the names are not all one currency, or else an empty text."""
    for first, second in ((a, b) for a in names for b in names if not is_same_currency(a, b)):
        return (
            f"{first} and {second} are different currencies. Multiply the one in {second} by its "
            f"rate of exchange, written as a number in {first}/{second}."
        )
    return ""
