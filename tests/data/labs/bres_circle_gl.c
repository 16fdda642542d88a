#include <stdio.h>
#include <GL/glut.h>
int xc, yc, r;
void plot(int x, int y) { glBegin(GL_POINTS); glVertex2i(x + xc, y + yc); glEnd(); }
void display()
{
    int x = 0, y = r, d = 3 - 2 * r;
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_LINES);
    glVertex2i(-320, 0); glVertex2i(320, 0); glVertex2i(0, -240); glVertex2i(0, 240);
    glEnd();
    for (; x <= y; x++) {
        plot(x, y); plot(-x, y); plot(x, -y); plot(-x, -y);
        plot(y, x); plot(-y, x); plot(y, -x); plot(-y, -x);
        if (d <= 0) d += 4 * x + 6;
        else { d += 4 * (x - y) + 10; y--; }
    }
    glFlush();
}
int main(int argc, char **argv)
{
    printf("Enter radius: "); scanf("%d", &r);
    printf("Enter center: "); scanf("%d %d", &xc, &yc);
    glutInit(&argc, argv);
    glutInitWindowSize(640, 480);
    glutCreateWindow("Bresenham Circle");
    gluOrtho2D(-320, 320, -240, 240);
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
