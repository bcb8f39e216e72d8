"""The name by which local/ imports `key_layout`."""

from .key_layout import CACHE, INBOX, UPLOADS

__all__ = ["CACHE", "INBOX", "UPLOADS"]
