"""Rates restated: effective, nominal and real."""
