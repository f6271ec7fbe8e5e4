"""Work on large documents, done in helper processes.

Parsing holds the GIL, so a thread would still stall every poll. The standard process pools are out because they pickle.
"""
