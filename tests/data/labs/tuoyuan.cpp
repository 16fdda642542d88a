#include <graphics.h>
#include <conio.h>
// 中点法画椭圆
void Draw4(int x, int y)
{
	putpixel(x, y, YELLOW); putpixel(-x, y, YELLOW);
	putpixel(x, -y, YELLOW); putpixel(-x, -y, YELLOW);
}
void MidEllipse(int a, int b)
{
	int x = 0, y = b;
	double d = b * b + a * a * (-b + 0.25);
	Draw4(x, y);
	while (b * b * (x + 1) < a * a * (y - 0.5))	// 上半部分
	{
		if (d <= 0) d += b * b * (2 * x + 3);
		else { d += b * b * (2 * x + 3) + a * a * (-2 * y + 2); y--; }
		x++;
		Draw4(x, y);
	}
	while (y > 0)	// 下半部分
	{
		if (d <= 0) { d += b * b * (2 * x + 2) + a * a * (-2 * y + 3); x++; }
		else d += a * a * (-2 * y + 3);
		y--;
		Draw4(x, y);
	}
}
int main()
{
	initgraph(640, 480);
	setorigin(320, 240);
	MidEllipse(120, 70);
	_getch();
	closegraph();
	return 0;
}
