#include <ege.h>
#include <cstdio>
#include <cmath>
using namespace ege;
int main()
{
    int xs, ys, xe, ye;
    printf("输入两个端点(x0,y0,x1,y1):");
    scanf("%d,%d,%d,%d", &xs, &ys, &xe, &ye);
    initgraph(640, 480);
    int dx = xe - xs, dy = ye - ys;
    int epsl = std::abs(dx) > std::abs(dy) ? std::abs(dx) : std::abs(dy);
    double x = xs, y = ys;
    for (int k = 0; k <= epsl; k++) {
        putpixel((int)floor(x + 0.5), (int)floor(y + 0.5), EGERGB(0, 255, 0));
        if (epsl) { x += 1.0 * dx / epsl; y += 1.0 * dy / epsl; }
    }
    getch();
    closegraph();
}
