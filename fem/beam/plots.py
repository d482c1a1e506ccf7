"""A girder's results along its length, each on one matplotlib axis."""


class GirderPlots:
    """The plot methods of a `GirderResult`."""
