"""What each use case returns. Their fields are the JSON's keys: add to them, never rename.

docs/json.md lists the keys. A new field needs a default, so that older documents still open.
"""
