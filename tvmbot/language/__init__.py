"""Text to phrases: the lexer, the grammars and the number forms."""
