// 实验一 中点画线法
#include <graphics.h>
#include <conio.h>
void MidpointLine(int x0, int y0, int x1, int y1, COLORREF color)
{
	int a = y0 - y1, b = x1 - x0;
	int d = 2 * a + b, d1 = 2 * a, d2 = 2 * (a + b);
	int x = x0, y = y0;
	putpixel(x, y, color);
	while (x < x1)
	{
		if (d < 0) { x++; y++; d += d2; }   // 取右上方的点
		else { x++; d += d1; }
		putpixel(x, y, color);
	}
}
int main()
{
	initgraph(640, 480);
	MidpointLine(100, 50, 220, 400, RED);
	_getch();
	closegraph();
	return 0;
}
