from hypothesis import given
from hypothesis import strategies as st

from electrician.common.texts import TextList
from electrician.reading.table.trimming import trimmed

SPACES = "".join(filter(str.isspace, map(chr, range(0x3001))))


@given(st.lists(st.text(SPACES + "aé\u2010\x01", max_size=6) | st.just(" " * 99 + "x"), max_size=6))
def test_trimming_is_that_of_str(some):
    assert trimmed(TextList.of(some)).tolist() == [text.strip() for text in some]
