"""The S3 storage layer. Start at `store.py`. `key_layout.py` names the keys, and `bucket.py` calls S3.

Every cold start imports this package. Small results are named tuples, because dataclasses are slow to define.
"""
