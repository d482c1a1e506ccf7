"""Each kind of result as a `Report`: its tables, its JSON record and its verdict."""
