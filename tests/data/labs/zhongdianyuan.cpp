#include <easyx.h>
#include <conio.h>
#include <stdio.h>
// 八分法画圆
void CirclePoints(int x0, int y0, int x, int y, COLORREF c)
{
	putpixel(x0 + x, y0 + y, c); putpixel(x0 + y, y0 + x, c);
	putpixel(x0 - x, y0 + y, c); putpixel(x0 + y, y0 - x, c);
	putpixel(x0 + x, y0 - y, c); putpixel(x0 - y, y0 + x, c);
	putpixel(x0 - x, y0 - y, c); putpixel(x0 - y, y0 - x, c);
}
int main()
{
	int x0, y0, r;
	printf("请输入半径：");
	scanf_s("%d", &r);
	printf("请输入圆心坐标：");
	scanf_s("%d,%d", &x0, &y0);
	initgraph(800, 600);
	setbkcolor(WHITE);
	cleardevice();
	int x = 0, y = r;
	double d = 1.25 - r;	// 判别式初值
	while (x <= y)
	{
		CirclePoints(x0, y0, x, y, RGB(0, 0, 255));
		if (d < 0) d += 2 * x + 3;
		else { d += 2 * (x - y) + 5; y--; }
		x++;
	}
	_getch();
	closegraph();
}
