#include <GL/glut.h>
#include <stdio.h>
int x1, y1, x2, y2;
void draw_pixel(int x, int y) { glBegin(GL_POINTS); glVertex2i(x, y); glEnd(); }
void draw_line(int x1, int x2, int y1, int y2)
{
	int dx = x2 - x1, dy = y2 - y1, incx = 1, incy = 1, x = x1, y = y1, e, i;
	if (dx < 0) { dx = -dx; incx = -1; }
	if (dy < 0) { dy = -dy; incy = -1; }
	draw_pixel(x, y);
	if (dx > dy) {
		e = 2 * dy - dx;
		for (i = 0; i < dx; i++) {
			if (e >= 0) { y += incy; e += 2 * (dy - dx); } else e += 2 * dy;
			x += incx;
			draw_pixel(x, y);
		}
	} else {
		e = 2 * dx - dy;
		for (i = 0; i < dy; i++) {
			if (e >= 0) { x += incx; e += 2 * (dx - dy); } else e += 2 * dx;
			y += incy;
			draw_pixel(x, y);
		}
	}
}
void myDisplay() { glClear(GL_COLOR_BUFFER_BIT); draw_line(x1, x2, y1, y2); glFlush(); }
int main(int argc, char **argv)
{
	printf("Enter (x1, y1, x2, y2)\n");
	scanf("%d %d %d %d", &x1, &y1, &x2, &y2);
	glutInit(&argc, argv);
	glutInitWindowSize(500, 500);
	glutCreateWindow("Bresenham's Line Drawing");
	glMatrixMode(GL_PROJECTION);
	gluOrtho2D(0, 500, 0, 500);
	glutDisplayFunc(myDisplay);
	glutMainLoop();
}
