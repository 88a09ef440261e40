"""The polish: local solves that move designs onto the exact front."""
