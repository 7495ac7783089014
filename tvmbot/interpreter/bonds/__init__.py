"""Bonds: price, yield, maturity and duration."""
