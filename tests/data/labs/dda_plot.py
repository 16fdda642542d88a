import matplotlib.pyplot as plt

x1 = int(input("Enter x1: "))
y1 = int(input("Enter y1: "))
x2 = int(input("Enter x2: "))
y2 = int(input("Enter y2: "))
steps = max(abs(x2 - x1), abs(y2 - y1))
xs, ys = [x1], [y1]
x, y = x1, y1
for i in range(steps):
    x += (x2 - x1) / steps
    y += (y2 - y1) / steps
    xs.append(round(x))
    ys.append(round(y))
plt.plot(xs, ys, marker="o", markerfacecolor="green")
plt.title("DDA Algorithm")
plt.grid(True)
plt.show()
