"""The ship in linear waves."""
