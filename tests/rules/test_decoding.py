import pytest

from estribo.rules.tomlfile import decode

TEXT = "SEÇÃO – pórtico nº 1"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_text_as_editors_save_it(encoding):
    assert decode(TEXT.encode(encoding)) == TEXT


def test_a_file_that_is_partly_utf_8_and_partly_windows_1252():
    assert decode(TEXT.encode() + TEXT.encode("cp1252")) == TEXT * 2
