"""Gives every number of a question its role."""
