import turtle

def dot(x, y):
    t.goto(x, y)
    t.dot(3, "blue")

def bresenham(x0, y0, x1, y1):
    if abs(y1 - y0) > abs(x1 - x0):
        x0, y0, x1, y1 = y0, x0, y1, x1
    if x0 > x1:
        x0, y0, x1, y1 = x1, y1, x0, y0
    dx, dy = x1 - x0, abs(y1 - y0)
    p, y = 2 * dy - dx, y0
    for x in range(x0, x1 + 1):
        dot(x, y)
        if p >= 0:
            y += 1 if y1 > y0 else -1
            p -= 2 * dx
        p += 2 * dy

a, b = eval(input("First point x,y : "))
c, d = eval(input("Second point x,y : "))
t = turtle.Turtle()
t.speed(0)
t.penup()
bresenham(a, b, c, d)
turtle.done()
