from django.test import RequestFactory
from hypothesis import given
from hypothesis import strategies as st

from selector.forms.typed import posted

FORM = "application/x-www-form-urlencoded"
PIECES = [b"a", b"b", b"=", b"&", b";", b"+", b"%", b"%2C", b"%C3%A4", b"%FF", b"\xc3\xa4", b"\xe4"]


@given(st.lists(st.sampled_from(PIECES), max_size=20).map(b"".join))
def test_a_form_is_read_as_django_reads_it(body):
    ours, theirs = (RequestFactory().post("/", body, content_type=FORM) for _ in range(2))
    assert posted(ours) == theirs.POST.dict()


def test_a_multipart_form_is_read_too():
    assert posted(RequestFactory().post("/", {"power_kw": "1,5"})) == {"power_kw": "1,5"}
