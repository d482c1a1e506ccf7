"""Reports as files: JSON, CSV, Markdown, xlsx, PNG and VTU."""
