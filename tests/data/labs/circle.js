function drawCircle(cx, cy, r) {
  var points = [];
  var x = 0, y = r, d = 1 - r;
  while (x <= y) {
    [[x, y], [y, x], [-x, y], [-y, x], [x, -y], [y, -x], [-x, -y], [-y, -x]].forEach(function (p) {
      points.push([cx + p[0], cy + p[1]]);
    });
    if (d < 0) { d += 4 * x + 6; }
    else { d += 4 * (x - y) + 10; y--; }
    x++;
  }
  return points;
}
drawCircle(30, 25, 17).forEach(function (p) { console.log(p[0] + ' ' + p[1]); });
