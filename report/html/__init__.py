"""The HTML page and the view in three dimensions, with their templates."""
