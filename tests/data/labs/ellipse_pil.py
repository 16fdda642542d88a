from PIL import Image

a = int(input("Полуось a: "))
b = int(input("Полуось b: "))
img = Image.new("RGB", (500, 500), "white")
cx = cy = 250

def tochki(x, y):
    for sx in (-1, 1):
        for sy in (-1, 1):
            img.putpixel((cx + sx * x, cy + sy * y), (0, 0, 0))

x, y = 0, b
d = b**2 - a**2 * b + a**2 / 4
while b**2 * x < a**2 * y:  # первая область
    tochki(x, y)
    x += 1
    if d >= 0:
        y -= 1
        d -= 2 * a**2 * y
    d += b**2 * (2 * x + 1)
d = b**2 * (x + 0.5)**2 + a**2 * (y - 1)**2 - a**2 * b**2
while y >= 0:  # вторая область
    tochki(x, y)
    y -= 1
    if d <= 0:
        x += 1
        d += 2 * b**2 * x
    d += a**2 * (1 - 2 * y)
img.save("ellipse.png")
