"""Directional stability and manoeuvring trials."""
