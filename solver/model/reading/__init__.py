"""The one place where JSON is read: bytes to a value, and a value to a model, with every fault named."""

from solver.model.reading.document import MAX_BODY_BYTES, read_json
from solver.model.reading.validation import validate

__all__ = ["MAX_BODY_BYTES", "read_json", "validate"]
