"""Load Line, MARPOL and port rules, as concept-stage estimates."""
