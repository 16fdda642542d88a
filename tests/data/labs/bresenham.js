const [x0, y0, x1, y1] = require('fs').readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
function* line(x0, y0, x1, y1) {
  const dx = Math.abs(x1 - x0), dy = -Math.abs(y1 - y0);
  const sx = Math.sign(x1 - x0), sy = Math.sign(y1 - y0);
  let err = dx + dy;
  for (;;) {
    yield { x: x0, y: y0 };
    if (x0 === x1 && y0 === y1) return;
    const e2 = 2 * err;
    if (e2 >= dy) { err += dy; x0 += sx; }
    if (e2 <= dx) { err += dx; y0 += sy; }
  }
}
for (const p of line(x0, y0, x1, y1)) console.log(p);
