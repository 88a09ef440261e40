"""The model against published measurements and worked examples."""
