"""The structure along the ship: segments, hatches, bulkheads, frames and taper."""
