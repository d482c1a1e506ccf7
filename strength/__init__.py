"""Stresses against capacity: one `Check` type and one verdict."""
