"""The hull girder ultimate strength, by the incremental method."""
