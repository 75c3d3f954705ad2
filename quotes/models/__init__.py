from quotes.models.inquiries import Counter, Inquiry, InquiryList, Item, SearchWord, Status
from quotes.models.mail import Attachment, Halt, Mail
from quotes.models.prices import Defaults, Price
from quotes.models.quotes import Line, Quote, SentQuote, State

__all__ = [
    "Attachment",
    "Counter",
    "Defaults",
    "Halt",
    "Inquiry",
    "InquiryList",
    "Item",
    "Line",
    "Mail",
    "Price",
    "Quote",
    "SearchWord",
    "SentQuote",
    "State",
    "Status",
]
