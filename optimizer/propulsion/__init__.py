"""From resistance to engine rating."""
