"""A member from wherever the caller has it."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

from strutwork.errors import InputError, StrutworkError, suggestion
from strutwork.formats.member_file import read_document, read_member
from strutwork.formats.schema import Document
from strutwork.formats.text import decode, read_bytes
from strutwork.member.member import Member
from strutwork.member.units import SYSTEMS, Units

PathLike: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = PathLike | Mapping[str, Any]
"""The path of a member file, or a mapping with the same keys."""


@contextmanager
def naming(source: object) -> Iterator[None]:
    """Puts the file's name before each line of any error."""
    try:
        yield
    except StrutworkError as error:
        if not isinstance(source, str | os.PathLike):
            raise
        lines = (f"{os.fspath(source)}: {line}" for line in str(error).splitlines())
        raise type(error)("\n".join(lines)) from None


def units_named(name: str) -> Units:
    try:
        return SYSTEMS[name.strip().lower()]
    except KeyError:
        raise InputError(f'units = "{name}" is not known. {suggestion(name, SYSTEMS)}') from None


def load_document(source: Source) -> Document:
    """With any table of loads read in, from beside the file."""
    document = dict(source) if isinstance(source, Mapping) else read_document(Path(source))
    if "load_table" not in document:
        return document
    from strutwork.formats.load_table import with_load_table

    return with_load_table(document, folder_of(source))


def folder_of(source: Source) -> Path:
    return Path() if isinstance(source, Mapping) else Path(source).parent


def source_text(source: Source) -> str:
    """As its author wrote it; or, for a mapping, as TOML."""
    if isinstance(source, Mapping):
        from strutwork.formats.rewriting import toml_text

        return toml_text(source)
    return decode(read_bytes(Path(source)))


def load_member(source: Source, code: str | None = None, units: str | None = None) -> Member:
    """`code` replaces the file's. `units` are for the results: the file keeps its own."""
    member = read_member(load_document(source) | ({"code": code} if code else {}))
    return replace(member, units=units_named(units)) if units else member
