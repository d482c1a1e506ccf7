"""A module for each classification society, which declares its rule as `SOCIETY`. A new one is found by itself."""
