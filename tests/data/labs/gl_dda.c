#include <stdio.h>
#include <stdlib.h>
#include <GL/glut.h>
int xa, ya, xb, yb;
int round_value(float v) { return (int)(v + 0.5); }
void display(void)
{
    int dx = xb - xa, dy = yb - ya, k;
    int steps = abs(dx) > abs(dy) ? abs(dx) : abs(dy);
    float x = xa, y = ya;
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(0.5, 0.5, 0.5);
    glBegin(GL_LINES);
    glVertex2i(-250, 0); glVertex2i(250, 0);
    glVertex2i(0, -250); glVertex2i(0, 250);
    glEnd();
    glColor3f(1, 0, 0);
    glBegin(GL_POINTS);
    glVertex2i(round_value(x), round_value(y));
    for (k = 0; k < steps; k++) {
        x += dx / (float)steps;
        y += dy / (float)steps;
        glVertex2i(round_value(x), round_value(y));
    }
    glEnd();
    glFlush();
}
int main(int argc, char **argv)
{
    printf("Enter two end points of the line:\n");
    scanf("%d%d%d%d", &xa, &ya, &xb, &yb);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB);
    glutInitWindowSize(500, 500);
    glutCreateWindow("DDA");
    gluOrtho2D(-250, 250, -250, 250);
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
