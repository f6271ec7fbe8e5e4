def rows(markdown):
    """The cells of every table row in the text, headers included."""
    return [line[2:-2].split(" | ") for line in markdown.splitlines() if line.startswith("| ") and "---" not in line]
