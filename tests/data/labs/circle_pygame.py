import pygame, sys

pygame.init()
screen = pygame.display.set_mode((600, 400))
pygame.display.set_caption("Midpoint circle")
WHITE = (255, 255, 255)

def circle(xc, yc, r):
    x, y, p = 0, r, 1 - r
    while x <= y:
        for a, b in ((x, y), (y, x)):
            screen.set_at((xc + a, yc + b), WHITE)
            screen.set_at((xc - a, yc + b), WHITE)
            screen.set_at((xc + a, yc - b), WHITE)
            screen.set_at((xc - a, yc - b), WHITE)
        x += 1
        if p < 0:
            p += 2 * x + 1
        else:
            y -= 1
            p += 2 * (x - y) + 1

while True:
    for event in pygame.event.get():
        if event.type == pygame.QUIT:
            pygame.quit()
            sys.exit()
    screen.fill((0, 0, 0))
    circle(300, 200, 90)
    pygame.display.flip()
