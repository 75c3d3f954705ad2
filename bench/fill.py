"""Stores made-up cases in the installation that the environment names. Prints a staff session."""

import sys

import django


def main(count: int) -> None:
    from django.contrib.auth.models import User
    from django.db import transaction
    from django.test import Client

    from quotes.inbox import words_of
    from quotes.models import Inquiry, Item, SearchWord, Status

    shaft = "CSL-3065-2505-B315-B315-mm"
    cases = []
    for number in range(1, count + 1):
        case = Inquiry(
            id=number,
            reference=f"R-2000-{number:08d}",
            name=f"Sample {number}",
            company=f"Sample Works {number % 997}",
            email=f"sample{number}@example.invalid",
            language="en",
            status=Status.values[number % len(Status.values)],
            summary=shaft,
        )
        texts = [case.reference, case.name, case.company, case.email, shaft]
        case.words = " " + " ".join(words_of(texts))
        cases.append(case)
    with transaction.atomic():
        Inquiry.objects.bulk_create(cases)
        Item.objects.bulk_create(Item(inquiry=case, designation=shaft) for case in cases)
        SearchWord.objects.bulk_create(
            SearchWord(inquiry_id=case.id, word=word)
            for case in cases
            for word in case.words.split()
        )
    client = Client()
    client.force_login(User.objects.create(username="bench", is_staff=True))
    print(client.session.session_key)


if __name__ == "__main__":
    django.setup()
    main(int(sys.argv[1]))
