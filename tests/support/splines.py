"""Galerkin matrices of B-splines on a uniform open knot vector, assembled in doubles as a user's program would."""

import math


def gauss_rule(count):
    """Nodes and weights on [-1, 1], by Newton's method on Legendre's polynomial."""
    for k in range(count):
        x = math.cos(math.pi * (k + 0.75) / (count + 0.5))
        for _ in range(20):
            before, value = 1.0, x
            for m in range(2, count + 1):
                before, value = value, ((2 * m - 1) * x * value - (m - 1) * before) / m
            slope = count * (x * value - before) / (x * x - 1)
            x -= value / slope
        yield x, 2 / ((1 - x * x) * slope * slope)


def spline(knots, i, degree, derivative, x):
    if degree == 0:
        return float(derivative == 0 and knots[i] <= x < knots[i + 1])
    total = 0.0
    for j, sign, reach in ((i, 1, x - knots[i]), (i + 1, -1, knots[i + degree + 1] - x)):
        if (span := knots[j + degree] - knots[j]) > 0:
            factor = sign * degree if derivative else reach
            total += factor / span * spline(knots, j, degree - 1, max(derivative - 1, 0), x)
    return total


def galerkin(degree, elements, length, derivative):
    """The integrals of the products of two splines' derivatives of this order."""
    knots = [min(max(k, 0), elements) * length / elements for k in range(-degree, elements + degree + 1)]
    matrix = [[0.0] * (elements + degree) for _ in range(elements + degree)]
    for e in range(elements):
        low, high = knots[e + degree], knots[e + degree + 1]
        for node, weight in gauss_rule(degree + 1):
            x = (low + high) / 2 + node * (high - low) / 2
            values = {i: spline(knots, i, degree, derivative, x) for i in range(e, e + degree + 1)}
            for i, a in values.items():
                for j, b in values.items():
                    matrix[i][j] += weight * (high - low) / 2 * a * b
    return matrix
