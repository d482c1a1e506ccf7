"""Rule loads, wave loads, and load cases as signed sums of named components."""
