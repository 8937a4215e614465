"""One module for each topic. Each has a Typer `app`, and only wraps the public API."""

# The panels of `--help`, each with its commands and their modules. A command loads only its own.
COMMANDS = {
    "Start here": {
        "demo": "start",
        "build": "build",
        "terms": "terms",
        "serve": "start",
        "export": "export",
    },
    "Build step by step": {
        "parsers": "reading",
        "parse": "reading",
        "pair": "reading",
        "check": "reading",
        "import": "build",
        "extract": "build",
        "propagate": "build",
    },
    "Search and translate": {
        "lookup": "query",
        "concepts": "query",
        "why": "query",
        "concordance": "sentences",
        "show": "sentences",
        "draw": "sentences",
        "match": "sentences",
        "divergences": "sentences",
        "translate": "translate",
        "cypher": "query",
    },
    "Review concepts": {
        "review": "review",
        "accept": "review",
        "reject": "review",
        "fix-term": "review",
        "merge": "review",
        "split": "review",
        "verdicts": "review",
    },
    "Termbase and dictionaries": {
        "termbase": "terms",
        "audit": "terms",
        "import-dictionary": "terms",
        "dictionaries": "terms",
        "remove-dictionary": "terms",
    },
    "Word links": {
        "align": "align",
        "score": "align",
        "train": "align",
        "link": "links",
        "import-links": "links",
        "memory": "links",
    },
    "Maintain": {
        "stats": "query",
        "runs": "history",
        "remove": "history",
        "db": "db",
    },
}
