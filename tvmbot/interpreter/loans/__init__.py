"""Loans and their ledgers."""
