from functools import partial

import pytest

from quotes.models import Inquiry, Mail, Quote, SentQuote
from tests.quotes.office import SHAFT, Screen, at_once, buyer_page, draft_with, post_inquiry, send

pytestmark = [
    pytest.mark.django_db(transaction=True),
    pytest.mark.usefixtures("prices", "quick_pdf"),
]


def test_one_request_sent_many_times_at_once_is_one_inquiry():
    answers = at_once(*[partial(post_inquiry, request_id="same")] * 8)
    assert sorted(answer.status_code for answer in answers) == [200] * 7 + [201]
    assert {answer.json()["reference"] for answer in answers} == {Inquiry.objects.get().reference}
    assert Mail.objects.count() == 2


def test_the_limit_holds_when_all_come_at_once():
    answers = at_once(*[post_inquiry] * 9)
    assert sorted(answer.status_code for answer in answers) == [201] * 6 + [429] * 3


def test_numbers_stay_unique(staff, colleague):
    reviews = [draft_with(who, SHAFT).press("Check and send") for who in (staff, colleague) * 3]
    at_once(*(partial(review.press, "Send the quote") for review in reviews))
    numbers = sorted(sent.document["number"][-4:] for sent in SentQuote.objects.all())
    assert numbers == ["0001", "0002", "0003", "0004", "0005", "0006"]


def test_one_draft_sent_twice_leaves_once(staff, colleague):
    review = draft_with(staff, SHAFT).press("Check and send")
    pages = (review, review, Screen(colleague, review.url))
    at_once(*(partial(page.press, "Send the quote") for page in pages))
    assert (SentQuote.objects.count(), Mail.objects.count()) == (1, 1)


def test_of_two_saves_at_once_one_is_told(staff, colleague):
    mine = draft_with(staff, SHAFT)
    theirs = Screen(colleague, mine.url)
    pages = at_once(
        lambda: mine.press("Save", subject="0"), lambda: theirs.press("Save", subject="1")
    )
    assert sorted(page.status for page in pages) == [200, 409]
    assert pages[int(Quote.objects.get().subject)].status == 200


def test_accepting_while_a_revision_is_sent_leaves_one_valid_quote(staff):
    review = send(draft_with(staff, SHAFT)).press("New revision").press("Check and send")
    page = buyer_page(Quote.objects.first())
    at_once(lambda: review.press("Send the quote"), lambda: page.press("Place", order_number="1"))
    states = list(Quote.objects.values_list("state", flat=True))
    assert states in (["accepted", "draft"], ["superseded", "sent"])
