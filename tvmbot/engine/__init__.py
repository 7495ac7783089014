"""Pure finance: numbers in, numbers out."""
