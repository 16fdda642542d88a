from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.GLUT import *
import math, sys

def plot_circle():
    glClear(GL_COLOR_BUFFER_BIT)
    glColor3f(0, 1, 0)
    glBegin(GL_POINTS)
    theta = 0.0
    while theta <= math.pi:
        glVertex2f(round(xc + r * math.cos(theta)), round(yc + r * math.sin(theta)))
        theta += 0.001
    glEnd()
    glFlush()

xc = int(input("x centre: "))
yc = int(input("y centre: "))
r = int(input("radius: "))
glutInit(sys.argv)
glutInitDisplayMode(GLUT_RGB)
glutInitWindowSize(500, 500)
glutCreateWindow(b"Polar circle")
gluOrtho2D(-250, 250, -250, 250)
glutDisplayFunc(plot_circle)
glutMainLoop()
