"""Bring STEP text to one form: a record to a line, in capitals, with no spaces or comments."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ifcslab.ifc.step import strings
from ifcslab.ifc.step.sections import Header, split

_BLOCK_BYTES = 2**20
_CAPITALS = bytes(range(256)).upper()
_COMMENT_START, _COMMENT_END = re.compile(rb"/[\r\n]*\*"), re.compile(rb"\*[\r\n]*/")
_MISPLACED_STRING = re.compile(rb"'(?:(?![',)])|(?<![',(]'))")
_RECORD_START = re.compile(rb"(?<=[;\n])(?=\s{0,8}#\d+\s*=\s*[A-Za-z])")
_SOUND_QUOTING = re.compile(rb"(?:[^'(,]++|[(,]\s*+(?:%s(?=\s*[,)]))?)*+" % strings.STRING)
_UP_TO_GUID = re.compile(rb"[^']*\(\s*'[\w$]{22}'(?=\s*,)")
_INNER_APOSTROPHE = re.compile(rb"(?<![(,'])(?<![(,] )'(?!'|\s*[,)])|(?<![(,'])'(?='[,)])")


class Block(NamedTuple):
    text: bytes
    bare: bytes  # the same lines with each string shrunk to an apostrophe


class CleanText(NamedTuple):
    header: Header
    blocks: list[Block]


def clean(data: bytes, is_known_word: Callable[[str], bool]) -> CleanText:
    data = strings.narrowed(data)
    header, records = split(data)
    del data  # a large model is held as few times as can be
    records = _without_comments(strings.as_utf8(records, is_known_word))
    blocks = [_tidied(block) for block in _blocks(records)]
    if any(_MISPLACED_STRING.search(b.bare) or b.text.count(b"'") % 2 for b in blocks):
        # One stray apostrophe turns the rest of the file inside out.
        records = b"".join(map(_requoted, _RECORD_START.split(records)))
        blocks = [_tidied(block) for block in _blocks(records)]
    return CleanText(header, blocks)


def _without_comments(records: bytes) -> bytes:
    kept, kept_to, scanned, in_string = [], 0, 0, False
    while (slash := records.find(b"/", scanned)) >= 0:
        in_string ^= records.count(b"'", scanned, slash) % 2 == 1
        scanned = slash + 1
        if not in_string and (opening := _COMMENT_START.match(records, slash)):
            closing = _COMMENT_END.search(records, opening.end())
            if not closing:
                break
            kept.append(records[kept_to:slash])
            kept_to = scanned = closing.end()
    return b"".join([*kept, records[kept_to:]]) if kept else records


def _blocks(records: bytes) -> Iterator[bytes]:
    """Pieces that end with a record and are small enough for the processor's cache."""
    start = 0
    while start < len(records):
        end = records.find(b";", start + _BLOCK_BYTES) + 1 or len(records)
        quotes = records.count(b"'", start, end)
        while quotes % 2 and end < len(records):
            passed, end = end, records.find(b";", end) + 1 or len(records)
            quotes += records.count(b"'", passed, end)
        yield records[start:end]
        start = end


def _tidied(block: bytes) -> Block:
    pieces = block.replace(b"\r", b"").replace(b"\n", b"").split(b"'")
    bare = b"'".join(pieces[::2]).translate(_CAPITALS, b" \t\f\v")
    bare = _with_plain_numbers(bare)
    lines = bare.count(b";")
    if bare.count(b"=") == lines and bare.count(b";#") == lines - 1 and bare.endswith(b";"):
        bare = bare.replace(b";", b";\n")
    else:
        # Section marks, or a record that lost its end and mustn't take the next with it.
        bare = re.sub(rb";(?:ENDSEC;?|DATA;|;)++", b";", b";" + bare)[1:]
        bare = re.sub(rb"#(?<=[^\n]#)(?=\d+=)", b"\n#", bare.replace(b";", b";\n"))
        bare += b"\n" if bare and not bare.endswith(b"\n") else b""
    pieces[::2] = bare.split(b"'")
    return Block(b"'".join(pieces), bare)


def _with_plain_numbers(bare: bytes) -> bytes:
    """With 70. for +70. and 0.2E3 for .2E3, which the parsers would refuse or misread."""
    if b"+" in bare:
        bare = re.sub(rb"\+(?<=[(,]\+)(?=\.?\d)", b"", bare)
    text = np.frombuffer(bare, np.uint8)
    starts_with_point = (text[1:-1] == ord(".")) & (text[:-2] < ord("."))
    if (starts_with_point & (text[2:] - np.uint8(ord("0")) < 10)).any():
        bare = re.sub(rb"\.(?<=[-(,]\.)(?=\d)", b"0.", bare)
    return bare


def _requoted(record: bytes) -> bytes:
    """The record with stray apostrophes doubled, or else garbled for good but for its GlobalId."""
    if b"'" not in record or _SOUND_QUOTING.fullmatch(record):
        return record
    mended = _INNER_APOSTROPHE.sub(b"''", record)
    if _SOUND_QUOTING.fullmatch(mended):
        return mended
    sound = _UP_TO_GUID.match(record)
    end = sound.end() if sound else 0
    return record[:end] + record[end:].replace(b"'", b"?")
