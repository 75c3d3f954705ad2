"""Holds what is stored after a soak against what was acknowledged and what arrived."""

from collections import Counter

# The acknowledgement, the notice to sales, the quote, the answer and the receipt.
_MAILS_OF_A_CASE = 5


def audit(rows, acknowledged, copies):
    cases, mails, faults = rows["quotes_inquiry"], rows["quotes_mail"], []
    for column in ("email", "reference", "quote_number"):
        counted = Counter(case[column] for case in cases)
        faults += [f"{column} {value} is doubled" for value, n in counted.items() if n > 1]
    orders = {q["inquiry_id"]: q["order_number"] for q in rows["quotes_quote"]}
    stored = {
        case["email"]: {
            "reference": case["reference"],
            "number": case["quote_number"],
            "order": orders.get(case["id"]),
        }
        for case in cases
    }
    faults += [f"{done} is lost" for to, done in acknowledged.items() if stored.get(to) != done]
    queued = Counter(mail["inquiry_id"] for mail in mails)
    faults += [
        f"{case['reference']} has {queued[case['id']]} mails"
        for case in cases
        if queued[case["id"]] != _MAILS_OF_A_CASE
    ]
    arrived = [copies[f"<{mail['key']}@{mail['domain']}>"] for mail in mails]
    for mail, count in zip(mails, arrived, strict=True):
        shown_as_failed = mail["halt"] in ("refused", "unknown") and mail["error"]
        if count > 2 or not (shown_as_failed or (mail["sent_at"] and count)):
            faults.append(f"Mail {mail['id']} arrived {count} times: {mail['error']}")
    figures = {
        "Cases, each with a quote and an acceptance": len(acknowledged),
        "Mails": dict(Counter(mail["halt"] or "sent" for mail in mails)),
        "Mails that arrived twice": arrived.count(2),
    }
    return figures, faults
