"""Answers to text, charts and spreadsheets."""
