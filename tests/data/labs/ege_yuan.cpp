#include <ege.h>
#include <iostream>
using namespace ege;
int main()
{
    int cx, cy, r;
    std::cout << "圆心横坐标："; std::cin >> cx;
    std::cout << "圆心纵坐标："; std::cin >> cy;
    std::cout << "半径："; std::cin >> r;
    initgraph(600, 600);
    color_t c = WHITE;
    for (int x = 0, y = r, d = 1 - r; x <= y; x++) {
        // 利用对称性
        putpixel(cx + x, cy + y, c); putpixel(cx - x, cy + y, c);
        putpixel(cx + x, cy - y, c); putpixel(cx - x, cy - y, c);
        putpixel(cx + y, cy + x, c); putpixel(cx - y, cy + x, c);
        putpixel(cx + y, cy - x, c); putpixel(cx - y, cy - x, c);
        if (d < 0) d += 2 * x + 3;
        else { d += 2 * (x + y) + 5; y--; }
    }
    getch();
    closegraph();
}
