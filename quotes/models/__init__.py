from quotes.models.cases import CaseFile, Event, Tally
from quotes.models.inquiries import Counter, Inquiry, InquiryList, Item, Loss, SearchWord, Status
from quotes.models.mail import Attachment, Halt, Mail
from quotes.models.orders import ApiKey, Confirmation
from quotes.models.prices import Defaults, Price
from quotes.models.quotes import Line, Quote, SentQuote, State

__all__ = [
    "ApiKey",
    "Attachment",
    "CaseFile",
    "Confirmation",
    "Counter",
    "Defaults",
    "Event",
    "Halt",
    "Inquiry",
    "InquiryList",
    "Item",
    "Line",
    "Loss",
    "Mail",
    "Price",
    "Quote",
    "SearchWord",
    "SentQuote",
    "State",
    "Status",
    "Tally",
]
