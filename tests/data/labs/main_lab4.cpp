#include <windows.h>
#include <GL/glut.h>
#include <cstdio>
#include <cstdlib>
int X1, Y1, X2, Y2;
void display()
{
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_LINES);
    glVertex2f(-100, 0); glVertex2f(100, 0); glVertex2f(0, 100); glVertex2f(0, -100);
    glEnd();
    int dx = abs(X2 - X1), dy = abs(Y2 - Y1);
    int sx = X2 >= X1 ? 1 : -1, sy = Y2 >= Y1 ? 1 : -1;
    int x = X1, y = Y1, pk = 2 * dy - dx;
    glBegin(GL_POINTS);
    if (dx >= dy)
        for (int i = 0; i <= dx; i++, x += sx) {
            glVertex2i(x, y);
            if (pk < 0) pk += 2 * dy; else { y += sy; pk += 2 * dy - 2 * dx; }
        }
    else
        for (int i = 0; i <= dy; i++, y += sy) {
            glVertex2i(x, y);
            if (pk < 0) pk += 2 * dx; else { x += sx; pk += 2 * dx - 2 * dy; }
        }
    glEnd();
    glFlush();
}
int main(int argc, char **argv)
{
    printf("x1 = "); scanf("%d", &X1);
    printf("y1 = "); scanf("%d", &Y1);
    printf("x2 = "); scanf("%d", &X2);
    printf("y2 = "); scanf("%d", &Y2);
    glutInit(&argc, argv);
    glutCreateWindow("Lab 4");
    gluOrtho2D(-100, 100, -100, 100);
    glutDisplayFunc(display);
    glutMainLoop();
}
