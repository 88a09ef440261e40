"""Scenarios, ships and tests as frozen, validated models."""
