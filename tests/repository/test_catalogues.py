"""Every text, in a catalogue or a rule file, exists in both languages and fills in the same values."""

import re
import tomllib

import pytest

from tests.repository.sources import files
from tests.support import ROOT

FIELD = re.compile(r"\{(\w+)(?::\.\df)?\}")


def texts(node, place=()):
    if isinstance(node, dict) and node.keys() & {"pt", "en"}:
        yield ".".join(map(str, place)), node
    elif isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from texts(child, (*place, key))


FILES = {path.as_posix(): dict(texts(tomllib.loads((ROOT / path).read_text("utf-8")))) for path in files("*.toml")}


@pytest.mark.parametrize("name", [name for name, found in FILES.items() if found])
def test_both_languages_have_the_same_fields(name):
    for key, text in FILES[name].items():
        assert text.keys() == {"pt", "en"}, key
        assert bool(text["pt"].strip()) == bool(text["en"].strip()), key
        assert set(FIELD.findall(text["pt"])) == set(FIELD.findall(text["en"])), key


def test_every_key_that_the_code_spells_out_is_in_its_catalogue():
    missing, seen = [], 0
    for path in files("*.py"):
        source = (ROOT / path).read_text("utf-8")
        for say, name in re.findall(r'^(\w+) = Catalogue\(__file__(?:, "(.+)")?\)', source, re.MULTILINE):
            catalogue = FILES[path.with_name(name or "messages.toml").as_posix()]
            keys = re.findall(rf'\b{say}\(\s*"([\w.-]+)"\s*[,)]', source)
            missing += [(path, key) for key in keys if key not in catalogue]
            seen += len(keys)
    assert seen
    assert missing == []
