// The organiser template at its defaults, for BenchmarkAgainstOpenSCAD.
width = 120; depth = 80; height = 30; columns = 3; rows = 2; wall = 1.6; base = 1.2; inner = 4; bevel = 2;
$fn = 24;

outer = inner + wall;
cell = [(width - wall) / columns - wall, (depth - wall) / rows - wall];

module spread(size, section)
  hull() for (x = [0, size.x], y = [0, size.y]) translate([x, y]) rotate_extrude() polygon(section);

translate([outer, outer]) difference() {
  spread([width, depth] - 2 * [outer, outer], [[0, 0], [outer - 0.4, 0], [outer, 0.4], [outer, height], [0, height]]);
  for (i = [0 : columns - 1], j = [0 : rows - 1]) translate([i * (cell.x + wall), j * (cell.y + wall)])
    spread(cell - 2 * [inner, inner], [[0, base], [inner - bevel, base], [inner, base + bevel], [inner, height + 1], [0, height + 1]]);
}
