"""The name by which page/routes.py imports `http_request`."""

from ..http_request import number, sent_file

__all__ = ["number", "sent_file"]
