"""Shapes as the input text of the server's geometric types."""


def _points(vertices):
    return ','.join(f'({x!r},{y!r})' for x, y in vertices)


def point(shape):
    line, = shape
    return _points(line.vertices)


def line(shape):
    """An lseg, a path or, for a ring, a polygon."""
    (vertices, is_ring, _), = shape
    return f'({_points(vertices)})' if is_ring else f'[{_points(vertices)}]'


def circle(disk):
    return f'<({disk.x!r},{disk.y!r}),{disk.radius!r}>'
