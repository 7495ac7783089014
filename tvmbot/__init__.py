"""The time value of money, asked in plain words."""
