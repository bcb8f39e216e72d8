from unittest import mock

from hypothesis import given
from hypothesis import strategies as st

from electrician.common import texts
from electrician.common.texts import TextList

strings = st.lists(st.text(max_size=12) | st.sampled_from(["", "\0", "\ud800", "long " * 40]), max_size=8)


@given(strings, strings)
def test_a_text_list_behaves_like_the_list_of_its_strings(first, second):
    packed = TextList.chain([TextList.of(first), TextList.of(second)])
    expected = first + second
    with mock.patch.object(texts, "BATCH", 3):
        assert list(packed) == packed.tolist() == expected
    assert [packed[index] for index in range(len(packed))] == expected
    assert packed[1::2].tolist() == expected[1::2]
    assert TextList.chain([packed[2:], packed[:2]]).tolist() == expected[2:] + expected[:2]


@given(strings)
def test_a_matrix_holds_the_start_of_each_text(some):
    rows = [row.tobytes() for row in TextList.of(some).padded_bytes(16)]
    assert rows == [text.encode(errors="surrogatepass")[:16].ljust(16, b"\0") for text in some]
