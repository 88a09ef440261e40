"""A user's file as text, in whichever encoding it was saved."""

import codecs
import re
import unicodedata
from collections.abc import Callable
from pathlib import Path

from optimizer.errors import InputError

MEGABYTE = 1_000_000

# UTF-32's little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_FOREIGN = re.compile(r"[^\x00-\x7f]")
_STRAY = re.compile("[\udc80-\udcff]")
_FOREIGN_LINE = re.compile(rb"^[^\n\x80-\xff]*[\x80-\xff].*", re.MULTILINE)
_SAMPLE_BYTES = 20_000
_ASCII_BITS = 5
_IMPLAUSIBLE_BITS = 10.5


def read_bytes(path: Path, limit_mb: int) -> bytes:
    """The file's bytes, unless there are more than `limit_mb` megabytes of them."""
    limit = limit_mb * MEGABYTE
    try:
        with path.open("rb") as file:
            # A pipe has no size until it is read.
            size = path.stat().st_size
            data = b"" if size > limit else file.read(-1 if size else limit + 1)
    except OSError as error:
        raise InputError(f"{path.name} cannot be read: {error.strerror}.") from None
    if max(size, len(data)) > limit:
        raise InputError(f"{path.name} is above the limit of {limit_mb} MB on file size.")
    return data


def decode(data: bytes, name: str) -> str:
    """The text of the file `name`, with "\\n" for each line end."""
    encoding = next((code for mark, code in _MARKS if data.startswith(mark)), None)
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if encoding is None and max(even, odd) > len(data[:400]) / 8:
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise InputError(
                f"{name}, line {line}: the text is damaged. Save the file again as UTF-8."
            ) from None
        text = _mostly_utf_8(data) or _legacy(data, name)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise InputError(f"{name} is not a text file, or is damaged.")
    return re.sub(r"\r*\n|\r", "\n", text) if "\r" in text else text


def _mostly_utf_8(data: bytes) -> str:
    """UTF-8 into which a few Windows-1252 characters were pasted; empty for anything else."""
    sample = data[: 50 * _SAMPLE_BYTES].decode("utf-8", "surrogateescape")
    strays, foreign = len(_STRAY.findall(sample)), len(_FOREIGN.findall(sample))
    if not foreign or foreign < 4 * strays:
        return ""
    text = data.decode("utf-8", "surrogateescape")
    return _STRAY.sub(lambda one: bytes([ord(one[0]) & 0xFF]).decode("cp1252", "replace"), text)


def _legacy(data: bytes, name: str) -> str:
    """The likeliest reading among the Western, Korean and Japanese code pages.

    Input files are ASCII but for a name or a comment, which is too little for a statistical
    detector. So each reading is priced in bits, by how unusual its characters are in that
    language, and the cheapest wins.
    """
    sample = b""
    for line in _FOREIGN_LINE.finditer(data):
        sample += line[0] + b"\n"
        if len(sample) > _SAMPLE_BYTES:
            break
    foreign_bytes = sum(byte > 0x7F for byte in sample[:_SAMPLE_BYTES])
    readings = []
    for encoding, price in _CODE_PAGES.items():
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        head = f" {sample[:_SAMPLE_BYTES].decode(encoding, 'ignore')} "
        places = [found.start() for found in _FOREIGN.finditer(head)]
        bits = sum(price(head[at - 1], head[at], head[at + 1]) for at in places)
        readings.append((bits + _ASCII_BITS * (len(head) - len(places)), bits, text))
    if readings:
        _, bits, text = min(readings, key=lambda reading: reading[0])
        if bits <= _IMPLAUSIBLE_BITS * (foreign_bytes + 1):
            return text
    raise InputError(
        f"{name} is not text in UTF-8, UTF-16, CP949, Shift-JIS or Windows-1252. Save it as UTF-8."
    )


def _beside_latin(before: str, after: str) -> bool:
    return any(other.isascii() and other.isalpha() for other in (before, after))


def _western(before: str, character: str, after: str) -> float:
    crowded = 0 if before.isascii() else 3
    if character in "°²³µ–—’”€×±·…½£§«»®©\xa0":
        return 6 + crowded
    if character in "‘“„•™":  # noqa: RUF001
        return 8 + crowded
    if character < "À" and character not in "ŠšŽžŒœºª":
        return 14
    alone = 0 if _beside_latin(before, after) else 4
    odd_case = 6 if character.isupper() and before.islower() else 0
    return 5 + crowded + alone + odd_case


def _korean(before: str, character: str, after: str) -> float:
    lead, trail = character.encode("cp949")
    if min(lead, trail) < 0xA1 or unicodedata.category(character) == "Co":
        return 24  # the rare syllables that CP949 adds to KS X 1001
    bits = 11 if lead < 0xB0 else 10 if lead <= 0xC8 else 16  # signs, Hangul, Hanja
    return bits + 6 * _beside_latin(before, after)


def _japanese(before: str, character: str, after: str) -> float:
    if unicodedata.category(character) in ("Co", "Cc"):
        return 30
    code = character.encode("cp932")
    if len(code) == 1:  # half-width katakana
        bits = 11 if before.isascii() else 7
    elif code[0] in (0x82, 0x83):  # kana
        bits = 7
    else:  # signs and common kanji, rare kanji
        bits = 11 if code[0] <= 0x98 else 17
    return bits + 6 * _beside_latin(before, after)


_CODE_PAGES: dict[str, Callable[[str, str, str], float]] = {
    "cp1252": _western,
    "cp949": _korean,
    "cp932": _japanese,
}
