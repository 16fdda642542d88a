"""Scenes that compute much, against the same programs in Python with Pillow: python benchmarks/programs.py"""

import io
import random
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw
from timing import best, row, table

import scenelang

LIFE = """canvas 100x100
frames {generations}
let n = 100
let grid = [[randint(0, 1) for x in range(n)] for y in range(n)]
each frame {{
  let new = [[0] * n for y in range(n)]
  for y in range(n) {{
    for x in range(n) {{
      let count = 0
      for dy in range(-1, 2) {{
        for dx in range(-1, 2) {{
          if dx != 0 or dy != 0 {{ count += grid[(y + dy) % n][(x + dx) % n] }}
        }}
      }}
      if count == 3 or (count == 2 and grid[y][x] == 1) {{ new[y][x] = 1 }}
      if grid[y][x] == 1 {{ point x,y }}
    }}
  }}
  grid = new
}}"""

FILL = """canvas 252x202
rect 0,0 -> 251,201
def fill(x, y) {
  if getpixel(x, y) == white {
    point x,y color red
    fill(x + 1, y); fill(x - 1, y); fill(x, y + 1); fill(x, y - 1)
  }
}
fill(100, 100)"""


def life(generations):
    n, images = 100, []
    grid = [[random.randint(0, 1) for x in range(n)] for y in range(n)]
    for _ in range(generations):
        images.append(Image.new("RGB", (n, n), "white"))
        draw = ImageDraw.Draw(images[-1])
        new = [[0] * n for y in range(n)]
        for y in range(n):
            for x in range(n):
                count = 0
                for dy in range(-1, 2):
                    for dx in range(-1, 2):
                        if dx != 0 or dy != 0:
                            count += grid[(y + dy) % n][(x + dx) % n]
                if count == 3 or (count == 2 and grid[y][x] == 1):
                    new[y][x] = 1
                if grid[y][x] == 1:
                    draw.point((x, y), (0, 0, 0))
        grid = new
    images[0].save(io.BytesIO(), "GIF", save_all=True, append_images=images[1:])


def seed_fill():
    image = Image.new("RGB", (252, 202), "white")
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, 251, 201), outline="black")

    def fill(x, y):
        if image.getpixel((x, y)) == (255, 255, 255):
            draw.point((x, y), (255, 0, 0))
            fill(x + 1, y)
            fill(x - 1, y)
            fill(x, y + 1)
            fill(x, y - 1)

    sys.setrecursionlimit(250_000)
    fill(100, 100)


def measure(folder):
    def gif(generations):
        return lambda: scenelang.render(LIFE.format(generations=generations)).save(folder / "life.gif")

    table("Work", "Time", "Against", "Its time", "Ratio", "At most")
    for name, ours, against, other, limit, tries in [
        ("100 generations of Life on 100x100, to GIF", gif(100), "Pillow", lambda: life(100), "1.5", 5),
        ("1,000 generations", gif(1000), "our 100", gif(100), "about 10", 2),
        ("A recursive fill of 50,000 pixels", lambda: scenelang.render(FILL), "Pillow", seed_fill, "2", 5),
    ]:
        mine, theirs = best(ours, other, tries=tries)
        row(name, f"{mine * 1e3:.0f} ms", against, f"{theirs * 1e3:.0f} ms", f"{mine / theirs:.2f}", limit)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch))
