"""Phrases to a checked question, engine calls and an answer; a package per family."""
