"""What is kept in S3. Start at `store`. `key_layout` names the objects, and `bucket` makes the calls.

Every cold start imports all of this, and a dataclass is slow to define, so small results are named tuples.
"""
