import numpy as np
import matplotlib.pyplot as plt

def line(img, x0, y0, x1, y1):
    dx, dy = x1 - x0, y1 - y0
    error, y = 0, y0
    for x in range(x0, x1 + 1):
        img[y, x] = 1
        error += dy
        if error >= dx:
            y += 1
            error -= dx

canvas = np.zeros((20, 30))
line(canvas, 2, 3, 25, 12)
plt.imshow(canvas, cmap="gray_r", origin="lower")
plt.show()
