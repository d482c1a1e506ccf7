"""The stress along the free edge of rounded hatch corners, from local plane-stress models."""
