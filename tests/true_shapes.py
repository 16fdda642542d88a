"""Whether points lie in true shapes, by brute force. Points are complex numbers, in arrays of any shape."""

import numpy as np


def in_convex(places, corners, slack=0.0):
    sides = [(p, q) for p, q in zip(corners, [*corners[1:], corners[0]], strict=True) if abs(q - p) > 1e-12]
    turning = np.sign(sum((p.conjugate() * q).imag for p, q in ((p - corners[0], q - corners[0]) for p, q in sides)))
    if not turning:
        return np.zeros(places.shape, bool)
    return np.logical_and.reduce([turning * ((places - p) / (q - p) * abs(q - p)).imag >= -slack for p, q in sides])


def in_polygon(places, corners):
    inside = np.zeros(places.shape, bool)
    for p, q in zip(corners, [*corners[1:], corners[0]], strict=True):
        if p.imag != q.imag:
            crossing = p.real + (places.imag - p.imag) * (q - p).real / (q - p).imag
            inside ^= ((p.imag <= places.imag) != (q.imag <= places.imag)) & (crossing <= places.real)
    return inside


def band(places, points, radius, cap="butt", join="round", is_closed=False, slack=0.0):
    """A stroke as SVG defines it, with its outer edge moved out by `slack`."""
    points = [*points, *points[:2]] if is_closed else points
    forward = [(q - p) / abs(q - p) for p, q in zip(points, points[1:], strict=False)]
    radius, inside = radius + slack, np.zeros(places.shape, bool)
    for p, q, way in zip(points, points[1:], forward, strict=False):
        local = (places - p) / way
        inside |= (local.real >= 0) & (local.real <= abs(q - p)) & (abs(local.imag) <= radius)
    for at, before, after in zip(points[1:], forward, forward[1:], strict=False):
        outwards = -1j if (after / before).imag > 0 else 1j
        one, other, cosine = at + outwards * before * radius, at + outwards * after * radius, abs(before + after) / 2
        if join == "round":
            inside |= (
                (((places - at) / before).real >= -1e-9)
                & (((places - at) / after).real <= 1e-9)
                & (abs(places - at) <= radius)
            )
        elif join == "miter" and cosine >= 0.25:
            inside |= in_convex(places, [at, one, at + ((one + other) / 2 - at) / cosine**2, other], 1e-9)
        else:
            inside |= in_convex(places, [at, one, other], 1e-9)
    for end, outwards in [] if is_closed else [(points[0], -forward[0]), (points[-1], forward[-1])]:
        local = (places - end) / outwards
        if cap == "round":
            inside |= abs(local) <= radius
        elif cap == "square" or slack > 0:
            inside |= (
                (local.real >= 0) & (local.real <= (radius if cap == "square" else slack)) & (abs(local.imag) <= radius)
            )
        elif slack < 0:
            inside &= ~((abs(local.real) < -slack) & (abs(local.imag) <= radius - 2 * slack))
    return inside
