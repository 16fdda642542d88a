#include <graphics.h>
#include <conio.h>
#include <math.h>
#include <stdio.h>
// DDA 算法，适用于任意斜率
void DDALine(int xa, int ya, int xb, int yb)
{
	int n = abs(xb - xa);
	if (abs(yb - ya) > n) n = abs(yb - ya);
	double x = xa, y = ya;
	putpixel(xa, ya, LIGHTRED);
	for (int i = 1; i <= n; i++)
	{
		x += double(xb - xa) / n;
		y += double(yb - ya) / n;
		putpixel((int)floor(x + 0.5), (int)floor(y + 0.5), LIGHTRED);
		Sleep(5);
	}
}
int main()
{
	int xa, ya, xb, yb;
	printf("起点(x,y)：");  scanf("%d,%d", &xa, &ya);
	printf("终点(x,y)：");  scanf("%d,%d", &xb, &yb);
	initgraph(640, 480);
	outtextxy(10, 10, _T("DDA直线"));
	DDALine(xa, ya, xb, yb);
	_getch();
	closegraph();
	return 0;
}
