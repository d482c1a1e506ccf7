"""Plates, weights and sea states from CSV and xlsx files."""
