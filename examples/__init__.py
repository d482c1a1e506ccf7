"""Commented models and tables that `hulltwist example` writes out."""
