"""The parametric method: the targets set the curves, and the curves set the surface.

    brief     what to aim for; `settings`, `midship` and `knobs` fill in what the design left out
    columns   where the net's columns stand
    curves    breadth, keel and fullness along the ship
    sections  the family of sections; `bow` and `stern` shape the ends; `loft` joins them up
    solve     tunes the curves until the surface itself meets the targets

The net comes straight from a few smooth curves and is never corrected point by point, so
meeting a target cannot leave a ripple.
"""
