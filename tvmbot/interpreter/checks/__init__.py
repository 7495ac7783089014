"""Checks that the terms of a plan or a loan make one whole question."""
